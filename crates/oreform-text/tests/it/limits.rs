//! Input that is broken, or too large.

use oreform_text::*;

use crate::support::*;

#[test]
fn broken_input_is_refused_with_its_cause() {
    refuses(&[
        ("", "empty"),
        ("ring: shift\n# nothing\n", "empty"),
        ("\x7fELF\x02\x01\x01\0\0\0", "binary"),
        ("[[1, 2],\n [3]]", "2:2: ragged rows: row 2 has 1 entry, row 1 has 2"),
        ("1/(z-z)", "division by zero"),
        ("0^-1", "division by zero"),
        ("1/D", "cannot divide by the operator"),
        ("modulus: 91\nD", "91 is not prime"),
        ("ring: q-shift 0\nD", "q must not be zero"),
        ("ring: general\nsigma: z^2\ndelta: 0\nD", "automorphism"),
        ("ring: general\nsigma: (2*z + 2)/(z + 1)\nD", "automorphism"),
        ("modulus: 7\n1/7", "`7` vanishes modulo 7"),
        ("modulus: 5\n0.1", "modulo 5"),
    ]);
}

#[test]
fn expansions_are_refused_before_they_are_computed() {
    let options = with(|o| o.max_memory = Some(3 << 29));
    let cases = [
        ("D^99999999999999999999", "limit of 100000"),
        ("D^100001", "limit of 100000"),
        ("1e999999999999", "100000"),
        ("9^9^9^9", "100000"),
        ("z^60000*z^60000", "exponent of 120000"),
        ("((z+1)^99999)^99999", "exponent of 9999800001"),
        ("(2^99999)^(99999)", "--max-memory"),
        ("(z+D)^90000", "--max-memory"),
        ("modulus: 7\n(z+D)^90000", "--max-memory"),
        ("(z*D)^90000", "--max-memory"),
        ("(D+1)^99999", "--max-memory"),
        ("D^90000*(1/(z+1))", "--max-memory"),
        ("Sn^90000*n^90000", "--max-memory"),
        ("(n*Sn)^90000", "--max-memory"),
        ("ring: q-shift 3\nD^90000*z^90000", "--max-memory"),
        ("Matrix(5001, 1)", "5001 rows; the limit is 5000"),
        ("matrix m[1][99999999999999999999999];", "5000"),
    ];
    refuses_with(&options, ReadErrorKind::Limit, &cases);
    let wide = format!("[{}]", "0,".repeat(5001));
    refuses_with(&options, ReadErrorKind::Limit, &[(&wide, "5001 columns")]);
}

#[test]
fn small_parts_add_up() {
    let options = with(|o| o.max_memory = Some(32 << 20));
    let sum: String = (0..100).map(|k| format!("+z^99999*D^{k}")).collect();
    let [row, column] = ["D^99999,", "[z^99999],"].map(|entry| format!("[{}]", entry.repeat(100)));
    let cases = [&sum, &row, &column, "Matrix(5000)"].map(|text| (text, "--max-memory"));
    refuses_with(&options, ReadErrorKind::Limit, &cases);
}

#[test]
fn sparse_operators_are_cheap() {
    let options = with(|o| o.max_memory = Some(64 << 20));
    let cases = [
        ("z^100000*D^100000", "[[z^100000*D^100000]]"),
        ("D^20000*z", "[[z*D^20000 + 20000*D^19999]]"),
    ];
    reads_with(&options, &cases);
}

#[test]
fn nesting_does_not_overflow_a_small_stack() {
    let check = || {
        for open in ["(", "[", "{", "matrix([", "ZZ(", "1^", "1^-", "(1,"] {
            let text = open.repeat(100_000) + "1";
            refuses_with(&with(|_| ()), ReadErrorKind::Limit, &[(&text, "256")]);
        }
        let deepest = format!("[[{}z{}]]", "1+2*(".repeat(256), ")/2".repeat(256));
        reads(&[(&deepest, "[[z + 256]]"), (&("-".repeat(100_001) + "z"), "[[-z]]")]);
        let json = format!("{{\"version\": 1, \"form\": {}", "[".repeat(100_000));
        refuses(&[(&json, "bad JSON")]);
    };
    std::thread::Builder::new().stack_size(1 << 20).spawn(check).unwrap().join().unwrap();
}

#[test]
fn long_sums_take_little_memory() {
    let options = with(|o| o.max_memory = Some(1 << 20));
    let expected = "[[50000*z^9*D + 100000*z^2 + 50000]]";
    reads_with(&options, &[(&"+z^9*D + 2*z^2 + 1".repeat(100_000)[..900_000], expected)]);
    let sum = "+ z^9*D - 1/(z+1) + 1/3*z".repeat(100_000);
    let expected = "[[100000*z^9*D + (100000*z^2 + 100000*z - 300000)/(3*z + 3)]]";
    reads_with(&with(|o| o.max_memory = Some(16 << 20)), &[(&sum, expected)]);
}

#[test]
fn the_input_has_a_largest_size() {
    let error = read(Source::typed("-", &vec![0; MAX_INPUT_BYTES + 1]), &with(|_| ())).unwrap_err();
    assert!(error.kind == ReadErrorKind::Limit && error.message.contains("256.0 MiB"));
}

#[test]
fn only_memory_limits_the_length_of_a_saved_result() {
    let short = include_bytes!("../samples/version-1.json");
    let mut long = short.to_vec();
    long.resize(MAX_INPUT_BYTES + 1, b' ');
    let saved = |bytes: &[u8], memory: u64| {
        oreform_text::read_saved(Source::typed("-", bytes), &with(|o| o.max_memory = Some(memory)))
    };
    assert_eq!(saved(&long, 1 << 30).unwrap(), saved(short, 1 << 20).unwrap());
    assert!(saved(&long, 1 << 27).unwrap_err().message.contains("--max-memory"));
}
