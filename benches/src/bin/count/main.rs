//! Counts the field operations of each algorithm, and prints them as JSON for `reproduce`.
//!
//! It runs on one thread and the portable kernel, so every machine gets the same counts.

mod field;

use std::process::ExitCode;

use oreform_bench::families;
use oreform_bench::process::{Result, exit, use_threads};
use oreform_bench::series::{Point, Series};
use oreform_field::{Context, Fraction, Kernel, Matrix, Random, Zp, operation_count};
use oreform_forms::linear_system::{self, System};
use oreform_forms::{Form, Modular, euclid, groebner, normal_form};
use oreform_linalg::{Dixon, Gauss, ModIrreducible, Solver};
use oreform_ore::{Operator, OreRing, Rows, Twist};

use field::Counting;

type Size = [usize; 3];

struct Experiment {
    name: &'static str,
    source: &'static str,
    bound: fn([f64; 3]) -> f64,
    count: fn(Size) -> Result<u64>,
    /// The sizes that stay, and the values that each of n, d and e takes in turn.
    fixed: Size,
    values: [&'static [usize]; 3],
}

const EXPERIMENTS: [Experiment; 5] = [
    Experiment {
        name: "Linear system, in F",
        source: "2013, Theorem 5.5: n⁷·d³·log(n·d)",
        bound: |[n, d, _]| n.powi(7) * d.powi(3) * (n * d).log2(),
        count: |size| {
            let (ring, a) = generic(size);
            let (context, solver) = (&Context::default(), &mut Gauss::new(ring.base()));
            during(field::operations, || {
                linear_system::normal_form(
                    context,
                    &ring,
                    &a,
                    &Form::Hermite,
                    System::Reduced,
                    solver,
                )
            })
        },
        fixed: [3, 2, 0],
        values: [&[2, 3, 4, 6, 8, 10, 12], &[2, 4, 8, 16, 24, 32], &[]],
    },
    Experiment {
        name: "Deterministic, in Z_p",
        source: "2013, Theorem 5.6(b): n⁹·d⁴·e·log(n·d)",
        bound: |[n, d, e]| n.powi(9) * d.powi(4) * e * (n * d).log2(),
        count: |size| {
            let (twist, a) = modular(size)?;
            // The theorem takes the irreducible polynomial as given; the solver keeps it.
            let mut solver = ModIrreducible::new(twist.scalars());
            by_system(&twist, &a, &mut solver)?;
            by_system(&twist, &a, &mut solver)
        },
        fixed: [2, 1, 1],
        values: [&[2, 3, 4, 5, 6], &[1, 2, 4, 8, 12], &[1, 2, 4, 8, 16, 32]],
    },
    Experiment {
        name: "Las Vegas, in Z_p",
        source: "2013, Theorem 5.6(c): n⁷·d³·(log(n·d) + e)",
        bound: |[n, d, e]| n.powi(7) * d.powi(3) * ((n * d).log2() + e),
        count: |size| {
            let (twist, a) = modular(size)?;
            by_system(&twist, &a, &mut Dixon::new(twist.scalars(), Random::new(1)))
        },
        fixed: [3, 2, 2],
        values: [&[2, 3, 4, 6, 8], &[1, 2, 4, 8, 12], &[2, 4, 8, 16, 32, 64]],
    },
    Experiment {
        name: "FGLM, in F",
        source: "Middeke, Remark 23: (n·d)⁴",
        bound: |[n, d, _]| (n * d).powi(4),
        count: |size| {
            let ((ring, a), context) = (generic(size), &Context::default());
            let popov = euclid::popov(context, &ring, &a, &Form::POPOV)?.form;
            let h = groebner::fglm(context, &ring, &popov, &Form::POPOV, &Form::Hermite)?;
            during(field::operations, || {
                groebner::fglm(context, &ring, &h, &Form::Hermite, &Form::POPOV)
            })
        },
        fixed: [3, 2, 0],
        values: [&[2, 4, 8, 16, 32, 64], &[2, 4, 8, 16, 32, 64], &[]],
    },
    Experiment {
        name: "Fast route, in Z_p",
        source: "n·d unknowns at n²·d·e points: n⁵·d⁴·e",
        bound: |[n, d, e]| n.powi(5) * d.powi(4) * e,
        count: |size| {
            let (twist, a) = modular(size)?;
            during(operation_count, || {
                normal_form(&Modular::default(), &twist, &a, &Form::Hermite, true)
            })
        },
        fixed: [3, 2, 2],
        values: [&[2, 3, 4, 6, 8, 12, 16], &[1, 2, 4, 8, 16, 32], &[2, 4, 8, 16, 32, 64]],
    },
];

/// What `counter` gains during `work`.
fn during<T>(
    counter: fn() -> u64,
    work: impl FnOnce() -> std::result::Result<T, oreform_forms::Error>,
) -> Result<u64> {
    let before = counter();
    work()?;
    Ok(counter() - before)
}

fn generic([n, d, _]: Size) -> (OreRing<Counting>, Matrix<Operator<[u64; 2]>>) {
    let (ring, mut random) = (OreRing::new(Counting::new()), Random::new(1));
    let entry = |_, _| ring.operator((0..=d).map(|_| ring.base().random(&mut random)).collect());
    let a = Matrix::from_fn(n, n, entry);
    (ring, a)
}

fn modular(size: Size) -> Result<(Twist<Zp>, Rows<u64>)> {
    let twist = families::ring("differential").ok_or("no ring")?;
    let a = families::matrix(&twist, "dense", size).ok_or("no matrix")?;
    Ok(families::modular(&twist, &a).ok_or("no image")?)
}

fn by_system(
    twist: &Twist<Zp>,
    a: &Rows<u64>,
    solver: &mut impl Solver<Fraction<u64>>,
) -> Result<u64> {
    let (ring, context) = (OreRing::new(twist.clone()), &Context::default());
    let a = a.to_matrix(&ring);
    during(operation_count, || {
        linear_system::normal_form(context, &ring, &a, &Form::Hermite, System::Reduced, solver)
    })
}

fn run() -> Result<()> {
    if Kernel::current() != Kernel::Portable {
        return Err("only the portable kernel counts: set OREFORM_KERNEL=portable".into());
    }
    use_threads(1)?;
    let most = if std::env::args().any(|arg| arg == "--quick") { 3 } else { usize::MAX };
    let mut all = Vec::new();
    for Experiment { name, source, bound, count, fixed, values } in EXPERIMENTS {
        for axis in (0..3).filter(|&axis| !values[axis].is_empty()) {
            let point = |&value: &usize| {
                let mut size = fixed;
                size[axis] = value;
                Ok(Point { size, count: count(size)?, bound: bound(size.map(|x| x as f64)) })
            };
            let points = values[axis].iter().take(most).map(point).collect::<Result<_>>()?;
            all.push(Series { name: name.into(), source: source.into(), axis, points });
        }
    }
    Ok(serde_json::to_writer(std::io::stdout(), &all)?)
}

fn main() -> ExitCode {
    exit(run())
}
