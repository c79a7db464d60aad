//! Flags reach the library, and results come back in every format.

use crate::{Desk, dense};

/// The last lines of a text result, after its header.
fn body(text: String) -> String {
    text.lines().filter(|line| !line.contains(": ")).collect()
}

#[test]
fn flags_choose_the_ring_and_the_form() {
    for (flags, input, expected) in [
        ("hermite --ring 'q-shift -2'", "ring: shift\nD*z + 1", "[[D - 1/(2*z)]]"),
        ("hermite --modulus 7", "2*D + 1", "[[D + 4]]"),
        ("hermite --sigma -z --delta 0", "D*z + 1", "[[D - 1/z]]"),
        ("hermite --variable n --operator E --ring shift", "E*n - 1", "[[E - 1/(n + 1)]]"),
        ("hermite --products commutative", "D*z + 1", "[[D + 1/z]]"),
        ("hermite --set a=2,b=3 --set c=1/2", "a*D + b*c*z", "[[D + 3*z/4]]"),
        ("hermite --system --index 2", "{{{1}}, {{z}}}", "[[D - z]]"),
        ("hermite --columns", "z*D", "[[D - 1/z]]"),
        ("popov --shift -1,1", "[[2*D, 1]]", "[[2*D, 1]]"),
        ("popov --ring commutative --convention sage", "[[D, 2*D]]", "[[1/2*D, D]]"),
        ("kernel", "[[1], [D]]", "[[D, -1]]"),
        ("kernel --shift 0,2", "[[1], [D]]", "[[-D, 1]]"),
        ("rank", "[[1, z], [D, z*D + 1]]", "1"),
    ] {
        assert_eq!(body(Desk::new().feed(&format!("oreform {flags} -"), input).ok()), expected);
    }
}

#[test]
fn files_share_one_ring() {
    let desk = Desk::new();
    desk.write("a.ore", "Sn^2 - 1").write("b.ore", "n").write("m.m", "{{0, 1}, {x, 0}}");
    assert_eq!(body(desk.run("oreform lclm b.ore a.ore").ok()), "[[Sn^2 - 1]]");
    // Only the system's matrix becomes D·I − M.
    let run = desk.feed("oreform uncouple m.m --system --unknown 1 --rhs -", "{0, x}");
    assert_eq!(run.ok(), "y1'' - x*y1 = x\n");
}

#[test]
fn the_bytes_never_depend_on_how_they_were_computed() {
    let desk = Desk::new();
    let job = "oreform hermite - --transform";
    let expected = desk.feed(job, dense(3, 1)).ok();
    let algorithms = ["euclid", "linear-system", "fglm"].map(|name| format!("--algorithm {name}"));
    for flags in
        algorithms.iter().map(String::as_str).chain(["--threads 1", "--threads 5 --seed 9"])
    {
        assert_eq!(desk.feed(&format!("{job} {flags}"), dense(3, 1)).ok(), expected, "{flags}");
    }
}

#[test]
fn every_format_but_latex_reads_back() {
    let desk = Desk::new();
    let job = "oreform hermite examples/moments.ore";
    let expected = body(desk.run(job).ok());
    for format in ["text", "json", "maple", "mathematica", "sage", "singular"] {
        let script = format!("{job} --transform -f {format} | oreform hermite -");
        assert_eq!(body(desk.run(&script).ok()), expected, "{format}");
    }
    assert!(desk.run(&format!("{job} -f latex")).ok().contains("\\frac"));
}

#[test]
fn every_saved_result_is_verified() {
    let desk = Desk::new();
    for (job, inputs) in [
        ("hermite --transform --columns", "examples/kim.ore"),
        ("popov --shift 3,0,1 --convention sage", "examples/kim.ore"),
        ("rank", "examples/kim.ore"),
        ("kernel --columns", "examples/kim.ore"),
        ("solve", "examples/kim.ore examples/kim-rhs.ore"),
        ("lcrm --cofactors", "examples/pendulums.ore examples/kim-rhs.ore"),
        ("uncouple --unknown 2", "examples/moments.ore"),
        ("uncouple --inputs --rhs examples/kim-rhs.ore", "examples/kim.ore"),
        ("jacobson --transform", "examples/moments.ore"),
    ] {
        let rhs = job.split_once("--rhs").unwrap_or_default().1;
        let script = format!("oreform {job} {inputs} -f json | oreform verify {inputs} {rhs} -");
        assert_eq!(desk.run(&script).ok(), "verified\n", "{job}");
    }
}

#[test]
fn a_result_that_names_no_job_may_be_either_form() {
    let saved = r#"{"version": 1, "ring": {"kind": "differential", "variable": "z", "operator": "D"},
        "rank": 1, "pivots": [PIVOT],
        "form": {"rows": 1, "cols": 2, "data": [{"den": ["DEN"], "num": [[["2"]], [[], ["1"]]]}]}}"#;
    let desk = Desk::new();
    let verify = |pivot, den| {
        let saved = saved.replace("PIVOT", pivot).replace("DEN", den);
        desk.write("a.ore", "[[2*z, z*D]]").feed("oreform verify a.ore -", saved)
    };
    assert_eq!(verify("0", "2").ok(), "verified\n");
    assert_eq!(verify("1", "1").ok(), "verified\n");
    verify("0", "1").fails(1, &["pivots"]);
    verify("0", "3").fails(1, &["not the form"]);
}

#[test]
fn the_summary_has_sizes_route_and_times() {
    let summary = Desk::new().feed("oreform hermite - -f summary --transform", dense(3, 2)).ok();
    for part in [
        "rank: 3\npivots: [0, 1, 2]\npivot degrees: [0, 0, 6]\n",
        "form: 3x3, degree 6 in D and 30 in z",
        "\ntransform: 3x3",
        "change of order",
        "\ntime images: ",
        "\ntime total: ",
    ] {
        assert!(summary.contains(part), "{part}: {summary}");
    }
}
