//! Bad input, limits and negative answers: the exit code, and the cause in the message.

use crate::{Desk, dense};

/// Hostile input must be refused before it expands, so it runs in 2 GiB.
const CAPPED: &str = "ulimit -v 2097152; oreform hermite - --threads 2";

#[test]
fn bad_input_is_refused_with_its_cause() {
    let cases: &[(&[u8], &str)] = &[
        (b"", "empty"),
        (b"\x7fELF\x02\x01\x01\0\0\0\xff\xfe", "binary"),
        (b"[[1, 2], [3]]", "ragged"),
        (b"1/(z-z)", "division by zero"),
        (b"1/D", "operator"),
        (b"modulus: 91\nD", "91 is not prime"),
        (b"ring: q-shift 0\nD", "q must not be zero"),
        (b"ring: general\nsigma: z^2\ndelta: 0\nD", "automorphism"),
        (b"modulus: 7\n1/7", "modulo 7"),
        (b"D/z", "--products"),
        (b"D + a*z", "--set"),
    ];
    for (input, cause) in cases {
        Desk::new().feed(CAPPED, input).fails(2, &["<stdin>", cause]);
    }
}

#[test]
fn limits_are_named() {
    let nested = format!("{}1{}", "(".repeat(100_000), ")".repeat(100_000));
    let wide = format!("[[{}1]]", "1,".repeat(5000));
    let cases = [
        (nested.as_str(), "256"),
        (&wide, "5000"),
        ("D^99999999999999999999", "100000"),
        ("((z+1)^99999)^99999", "limit"),
        ("(z+D)^90000", "--max-memory"),
    ];
    for (input, limit) in cases {
        Desk::new().feed(CAPPED, input).fails(3, &[limit]);
    }
}

#[test]
fn a_syntax_error_shows_its_spot() {
    let run = Desk::new().write("a.ore", "[[D, z],\n [∂, 1 +* 2]]").run("oreform rank a.ore");
    run.fails(2, &["error: a.ore:2:9: ", "\n 2 |  [∂, 1 +* 2]]\n   |         ^\n"]);
}

#[test]
fn a_large_answer_is_refused_with_the_ways_out() {
    let desk = Desk::new();
    let ways = ["needs about", "--max-memory", "without --transform", "--modulus"];
    let run = desk.feed("oreform hermite - --transform --max-memory 8M", dense(6, 3));
    run.fails(3, &ways);
    run.fails(3, &["8.0 MiB"]);

    let run =
        desk.feed("ulimit -v 1048576; oreform hermite - --transform --threads 2", dense(10, 4));
    run.fails(3, &ways);
    run.fails(3, &["768.0 MiB", "ulimit"]);
}

#[test]
fn no_is_exit_one() {
    let desk = Desk::new();
    desk.write("a.ore", "D").write("b.ore", "z*D").write("tall.ore", "[[D], [1]]");
    desk.run("oreform inverse a.ore").fails(1, &["not unimodular", "degree 1"]);
    desk.run("oreform solve a.ore b.ore").fails(1, &["no solution"]);
    desk.feed("oreform uncouple tall.ore --rhs -", "[z, z^2]").fails(1, &["-b1 + b2' = 0"]);
    desk.run("oreform hermite b.ore -f json | oreform verify tall.ore -").fails(1, &["failed"]);
}

#[test]
fn bad_usage_is_exit_two() {
    let desk = Desk::new();
    desk.write("a.ore", "[[D, z]]").write("b.ore", "ring: shift\nD").write("c.ore", "Dz");
    for (script, cause) in [
        ("oreform", "Usage"),
        ("oreform hermit a.ore", "hermite"),
        ("oreform hermite missing.ore", "cannot read missing.ore"),
        ("oreform hermite examples", "cannot read examples"),
        ("oreform hermite a.ore --max-memory lots", "8G"),
        ("oreform hermite a.ore --set eps", "NAME=VALUE"),
        ("oreform hermite a.ore --system", "square"),
        ("oreform popov a.ore --shift -1,0,1", "expected 2 shifts"),
        ("oreform uncouple a.ore --unknown 3", "no such unknown"),
        ("oreform uncouple a.ore --unknown 0", "--unknown"),
        ("oreform solve a.ore c.ore --left", "1x2 and 1x1"),
        ("oreform gcrd b.ore c.ore", "rings differ"),
        ("oreform gcrd - -", "standard input"),
        ("oreform verify a.ore a.ore", "JSON"),
        ("oreform jacobson a.ore -f json | oreform verify a.ore -", "transforms"),
        ("OREFORM_KERNEL=abacus oreform rank a.ore", "portable"),
    ] {
        desk.run(script).fails(2, &[cause]);
    }
}
