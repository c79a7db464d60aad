//! The reproductions run, on their smallest inputs. Nothing here judges a time.

use std::path::Path;
use std::process::Command;

fn thesis_and_bounds(limit: &str) -> impl Fn(&str) -> String {
    let out = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("reproductions-{limit}"));
    let mut command = Command::new(env!("CARGO_BIN_EXE_reproduce"));
    command.args(["--quick", "--only", "thesis,bounds", "--limit", limit, "--out"]).arg(&out);
    let output = command.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    move |file| std::fs::read_to_string(out.join(file)).unwrap()
}

#[test]
fn tables_and_plots_are_written() {
    let read = thesis_and_bounds("100000");
    assert!(read("thesis.md").contains("425 ms") && !read("thesis.md").contains("> "));
    assert!(read("bounds.md").contains("30 / 30"));
    assert!(read("thesis.svg").contains("fast route") && read("bounds.svg").contains("<circle"));
}

#[test]
fn a_method_without_time_is_shown_as_such() {
    assert_eq!(thesis_and_bounds("0")("thesis.md").matches("> 0 s").count(), 6);
}
