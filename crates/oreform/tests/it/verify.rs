//! Saved answers read back and pass, and fail after a change to any one coefficient.

use oreform::{Answer, Common, Convention, ErrorKind, Form, Format, Matrix, Side, Uncouple};

use crate::{failure, matrix, options};

fn json(answer: &Answer) -> String {
    let mut bytes = Vec::new();
    answer.write(Format::Json, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

fn saved(text: &str) -> Result<Answer, oreform::Error> {
    Answer::read(oreform::Source::typed("saved", text.as_bytes()), &oreform::ReadOptions::default())
}

fn check(text: &str, inputs: &[Matrix]) -> Result<(), oreform::Error> {
    saved(text)?.verify(inputs, &options())
}

#[track_caller]
fn is_guarded(answer: Result<Answer, oreform::Error>, inputs: &[&Matrix]) {
    let (answer, inputs) = (answer.unwrap(), inputs.iter().copied().cloned().collect::<Vec<_>>());
    let text = json(&answer);
    assert_eq!(saved(&text).unwrap(), answer);
    check(&text, &inputs).unwrap();

    let pieces: Vec<_> = text.split('"').collect();
    let mut changes = 0;
    for (index, piece) in pieces.iter().enumerate() {
        let Ok(coefficient) = piece.parse::<i128>() else { continue };
        if pieces[index - 2] == "modulus" {
            continue;
        }
        let (mut changed, other) = (pieces.clone(), (coefficient.abs() + 1).to_string());
        changed[index] = &other;
        let changed = changed.join("\"");
        assert_eq!(failure(check(&changed, &inputs)), ErrorKind::No, "{changed}");
        changes += 1;
    }
    assert!(changes > 1);
}

const SQUARE: &str = "[[D, z], [z + 1, D]]";
const TALL: &str = "[[D, z], [1, D], [D + 1, D + z]]";

#[test]
fn forms() {
    for a in [SQUARE, TALL, "ring: shift\nmodulus: 101\n[[D, z, 1], [1, D, 2]]"].map(matrix) {
        let shifted = Form::shifted_popov((0..a.ncols() as i64).collect(), Convention::Sage);
        for form in
            [Form::hermite(), Form::popov(), shifted, Form::hermite().with_side(Side::Right)]
        {
            is_guarded(a.normal_form(&form, &options()), &[&a]);
            is_guarded(a.normal_form(&form.with_transform(true), &options()), &[&a]);
        }
    }
}

#[test]
fn other_jobs() {
    let [square, tall, unimodular, pair, b] =
        [SQUARE, TALL, "[[1, D], [z, z*D + 1]]", "[[D^2, z*D + 2]]", "[[z], [1], [z + 1]]"]
            .map(matrix);
    is_guarded(tall.kernel(&Form::popov(), &options()), &[&tall]);
    is_guarded(pair.kernel(&Form::hermite().with_side(Side::Right), &options()), &[&pair]);
    is_guarded(unimodular.inverse(&options()), &[&unimodular]);
    is_guarded(square.jacobson(true, &options()), &[&square]);
    let row = matrix("[[z*D + 1, D + z^2]]");
    is_guarded(tall.solve(&row, Side::Left, &options()), &[&tall, &row]);
    for common in [Common::Gcrd, Common::Lclm, Common::Gcld, Common::Lcrm] {
        is_guarded(common.of(std::slice::from_ref(&pair), true, &options()), &[&pair]);
    }
    is_guarded(square.uncouple(&Uncouple::new(), &options()), &[&square]);
    is_guarded(square.uncouple(&Uncouple::new().with_unknown(0), &options()), &[&square]);
    is_guarded(tall.uncouple(&Uncouple::new().with_functions(&b), &options()), &[&tall, &b]);
}

#[test]
fn false_claims() {
    let a = matrix(SQUARE);
    let text = json(&a.normal_form(&Form::hermite(), &options()).unwrap());
    for other in [TALL, "[[D, z], [z, D]]", "ring: shift\n[[D, z], [z + 1, D]]"] {
        assert_eq!(failure(check(&text, &[matrix(other)])), ErrorKind::No, "{other}");
    }
    let text = text.replace(' ', "");
    for (old, new) in [("\"rank\":2", "\"rank\":1"), ("[0,1]", "[1,0]"), ("hermite", "popov")] {
        assert_eq!(
            failure(check(&text.replace(old, new), &[matrix(SQUARE)])),
            ErrorKind::No,
            "{new}"
        );
    }
}

#[test]
fn what_cannot_be_checked_is_refused() {
    let inputs = [matrix(SQUARE)];
    let a = &inputs[0];
    for answer in [a.jacobson(false, &options()), a.solve(a, Side::Left, &options())] {
        assert_eq!(failure(check(&json(&answer.unwrap()), &inputs)), ErrorKind::Input);
    }
}
