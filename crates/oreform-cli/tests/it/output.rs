//! A result arrives whole or not at all.

use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::ExitStatusExt;

use rustix::process::{Pid, Signal, kill_process};

use crate::{Desk, dense};

const JOB: &str = "oreform hermite examples/kim.ore";

#[test]
fn a_file_is_replaced_through_its_link_and_keeps_its_mode() {
    let desk = Desk::new();
    let expected = desk.run(JOB).ok();
    desk.write("old", "old").run("chmod 640 old; ln -s old link").ok();
    assert_eq!(desk.run(&format!("{JOB} --output link")).ok(), "");
    assert_eq!(
        (desk.read("old"), desk.files()),
        (expected.clone(), vec!["link".into(), "old".into()])
    );
    assert_eq!(desk.path("old").metadata().unwrap().permissions().mode() & 0o777, 0o640);
    assert_eq!(desk.run(&format!("{JOB} --output /dev/stdout")).ok(), expected);
}

#[test]
fn a_failed_job_leaves_the_old_file() {
    let desk = Desk::new();
    desk.write("out", "old").feed("oreform inverse - --output out", "D").fails(1, &[]);
    assert_eq!((desk.read("out"), desk.files()), ("old".into(), vec!["out".into()]));
}

#[test]
fn an_unwritable_place_is_reported_before_any_work() {
    Desk::new().run("oreform hermite missing.ore -o no/out").fails(2, &["cannot write no/out"]);
}

#[test]
fn a_full_disk_leaves_the_old_file() {
    let desk = Desk::new();
    let run = desk.write("out", "old").feed("ulimit -f 1; oreform hermite - -o out", dense(3, 2));
    run.fails(3, &["cannot write out"]);
    assert_eq!((desk.read("out"), desk.files()), ("old".into(), vec!["out".into()]));
    if cfg!(target_os = "linux") {
        desk.run(&format!("{JOB} > /dev/full")).fails(3, &["No space left"]);
    }
}

#[test]
fn a_closed_pipe_ends_in_silence() {
    assert_eq!(Desk::new().feed("oreform hermite - | head -c 4", dense(5, 2)).ok(), "ring");
}

#[test]
fn an_interrupt_while_writing_leaves_no_draft() {
    let desk = Desk::new();
    desk.write("a.ore", dense(6, 3)).write("out", "old");
    let mut child = desk.command("exec oreform hermite a.ore --transform -o out").spawn().unwrap();
    let has_begun = |name: &String| {
        name.starts_with(".oreform") && desk.path(name).metadata().is_ok_and(|m| m.len() > 0)
    };
    while !desk.files().iter().any(has_begun) {
        assert_eq!(child.try_wait().unwrap(), None, "no draft was seen");
        std::thread::sleep(std::time::Duration::from_millis(1));
    }
    kill_process(Pid::from_child(&child), Signal::INT).unwrap();
    assert_eq!(child.wait().unwrap().signal(), Some(Signal::INT.as_raw()));
    assert_eq!(desk.files(), ["a.ore", "out"]);
    // The signal may have come after the last byte.
    assert!(desk.read("out") == "old" || desk.read("out").ends_with("]]\n"));
}
