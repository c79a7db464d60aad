//! Each `cases/NAME.ore` with its forms, which an independent implementation computed.

use std::path::{Path, PathBuf};
use std::process::Command;

use oreform::{Algorithm, Form, Matrix, Options};
use oreform_field::Kernel;

use crate::{identity, matrix, options, product};

fn read(path: &Path) -> Matrix {
    matrix(&std::fs::read_to_string(path).unwrap())
}

fn cases() -> Vec<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases");
    let files = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let mut cases: Vec<_> = files.filter(|path| path.extension().unwrap() == "ore").collect();
    cases.sort();
    assert!(cases.len() >= 68);
    cases
}

fn for_each_case(check: impl Fn(&Matrix, Form, &Matrix)) {
    for path in cases() {
        for (name, form) in [("hermite", Form::hermite()), ("popov", Form::popov())] {
            println!("{name} of {}", path.display());
            check(&read(&path), form, &read(&path.with_extension(name)));
        }
    }
}

#[test]
fn fast_route() {
    for_each_case(|a, form, expected| {
        assert_eq!(a.normal_form(&form, &options()).unwrap().form(), expected);
        let answer = a.normal_form(&form.with_transform(true), &options()).unwrap();
        let u = answer.transform().unwrap();
        assert_eq!(answer.form(), expected);
        assert_eq!(product(u, a), *expected);

        let is_used = |&i: &usize| (0..a.ncols()).any(|j| expected.degree_at(i, j).is_some());
        assert_eq!(answer.rank(), Some((0..a.nrows()).filter(is_used).count()));
        // At full row rank, U·A = F implies that U is unimodular.
        if answer.rank() < Some(a.nrows()) {
            assert_eq!(u.popov(&options()).unwrap(), identity(a, a.nrows()));
        }
    });
}

/// A process chooses its kernel once, so each gets a process of its own.
#[test]
fn fast_route_on_each_kernel() {
    for kernel in Kernel::available() {
        let mut command = Command::new(std::env::current_exe().unwrap());
        command.args(["--exact", "cases::fast_route"]).env("OREFORM_KERNEL", kernel.name());
        let report = String::from_utf8(command.output().unwrap().stdout).unwrap();
        assert!(report.contains("ok. 1 passed"), "{}: {report}", kernel.name());
    }
}

fn agrees_with_the_fast_route(algorithm: Algorithm) {
    for_each_case(|a, form, expected| {
        let form = form.with_transform(true);
        let answer = a.normal_form(&form, &Options::new().with_algorithm(algorithm)).unwrap();
        assert_eq!(answer.form(), expected);
        assert_eq!(answer, a.normal_form(&form, &options()).unwrap());
    });
}

#[test]
fn euclid() {
    agrees_with_the_fast_route(Algorithm::Euclid);
}

#[test]
fn linear_system() {
    agrees_with_the_fast_route(Algorithm::LinearSystem);
}

#[test]
fn fglm() {
    agrees_with_the_fast_route(Algorithm::Fglm);
}
