//! The commands in the guide and in `--help` do what they say.

use crate::{Desk, root};

#[test]
fn the_guide_shows_real_output() {
    let guide = std::fs::read_to_string(root().join("docs/guide.md")).unwrap();
    let (desk, mut count) = (Desk::new(), 0);
    for block in guide.split("```console").skip(1) {
        let block = block.split_once("\n```").unwrap().0;
        for step in block.split("\n$ ").skip(1) {
            let (script, shown) = step.split_once('\n').unwrap_or((step, ""));
            assert_eq!(desk.run(&format!("exec 2>&1; {script}")).out.trim_end(), shown, "{script}");
            count += 1;
        }
    }
    assert!(count > 15);
}

#[test]
fn the_readme_shows_real_output() {
    let readme = std::fs::read_to_string(root().join("README.md")).unwrap();
    let arguments = readme.split_once("cargo xtask run ").unwrap().1.lines().next().unwrap();
    let shown = readme.split_once("```text\n").unwrap().1.split_once("```").unwrap().0;
    assert_eq!(Desk::new().run(&format!("oreform {arguments}")).ok(), shown);
}

#[test]
fn each_command_has_an_example_that_runs_and_a_line_in_the_reference() {
    let reference = std::fs::read_to_string(root().join("docs/cli.md")).unwrap();
    let desk = Desk::new();
    let overview = desk.run("oreform --help").ok();
    let listed = overview.split_once("Commands:\n").unwrap().1.lines();
    let names = listed.map_while(|line| line.split_whitespace().next());
    let names: Vec<_> = names.filter(|&name| name != "help").collect();
    assert!(names.len() >= 14);
    for name in names {
        let help = desk.run(&format!("oreform {name} --help")).ok();
        let example = help.split_once("Example:\n").unwrap().1;
        assert!(example.contains(&format!("oreform {name} ")));
        desk.run(&format!("set -e\n{example}")).ok();

        let words = help.split(|c: char| !c.is_alphanumeric() && c != '-');
        for word in words.filter(|word| word.starts_with("--")).chain([name]) {
            assert!(reference.contains(&format!("`{word}")), "docs/cli.md lacks {word}");
        }
    }
}

#[test]
fn completions_know_the_flags() {
    for shell in ["bash", "zsh", "fish"] {
        assert!(
            Desk::new().run(&format!("oreform completions {shell}")).ok().contains("cofactors")
        );
    }
}
