//! Both sides of each cutoff in the code: `cargo bench -p oreform-bench --bench cutoffs`.

use std::hint::black_box;
use std::time::{Duration, Instant};

use criterion::{BenchmarkId, Criterion};
use oreform_bench::kernels::{field, pair};
use oreform_crt::Integer;
use oreform_field::{Grid, Values, tuning};
use rayon::prelude::*;

/// Times `run(setting)` for each setting, on the input that `prepare` makes for each size.
fn compare<I, S: Copy, O>(
    criterion: &mut Criterion,
    name: &str,
    sizes: &[usize],
    settings: &[(&str, S)],
    prepare: impl Fn(usize) -> I,
    run: impl Fn(&I, S) -> O,
) {
    let mut group = criterion.benchmark_group(format!("cutoff/{name}"));
    for &size in sizes {
        let input = prepare(size);
        for &(label, setting) in settings {
            group.bench_function(BenchmarkId::new(label, size), |x| {
                x.iter(|| run(black_box(&input), setting))
            });
        }
    }
}

/// Multiply-adds on one thread, and shared with a second one that has gone to sleep.
fn threads(criterion: &mut Criterion) {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build().expect("two threads");
    let grid = Grid::new(&field(), 64, 1).expect("the prime has the roots");
    let values = grid.constant(3);
    let task = |_| grid.dot(black_box(&mut Values::default()), None, [(&values, &values); 16]);
    let mut group = criterion.benchmark_group("cutoff/threads");
    for (work, shared) in
        [100_000, 400_000, 1_600_000].into_iter().flat_map(|work| [(work, false), (work, true)])
    {
        let once = || {
            std::thread::sleep(Duration::from_micros(200));
            let (start, tasks) = (Instant::now(), 0..work / (16 * 64));
            if shared {
                tasks.into_par_iter().for_each(task)
            } else {
                tasks.for_each(task)
            }
            start.elapsed()
        };
        let id = BenchmarkId::new(if shared { "two" } else { "one" }, work);
        group.bench_function(id, |x| {
            x.iter_custom(|runs| pool.install(|| (0..runs).map(|_| once()).sum()))
        });
    }
}

fn main() {
    let brief = Criterion::default().warm_up_time(Duration::from_millis(50)).sample_size(10);
    let c = &mut brief.measurement_time(Duration::from_millis(200)).configure_from_args();
    let field = &field();

    let methods = [("schoolbook", false), ("transform", true)];
    compare(c, "product", &[16, 24, 32, 48], &methods, pair, |[a, b], fast| {
        tuning::product(field, a.coeffs(), b.coeffs(), fast)
    });
    let methods = [("termwise", false), ("newton", true)];
    compare(c, "division", &[16, 24, 32, 48, 64], &methods, pair, |[a, b], fast| {
        tuning::quotient(field, a.coeffs(), b.coeffs(), fast)
    });
    let cutoffs = [("32", 32), ("64", 64), ("128", 128), ("256", 256)];
    compare(c, "half-gcd", &[4096], &cutoffs, pair, |pair, cutoff| {
        tuning::half_gcd(field, pair, cutoff)
    });
    let cutoffs = [("300", 300), ("600", 600), ("1200", 1200), ("2400", 2400)];
    compare(c, "gcd", &[4096], &cutoffs, pair, |pair, cutoff| tuning::gcd(field, pair, cutoff));

    let prepare = |len| (pair(len), [len, 0].map(|cutoff| tuning::shift(field, len, cutoff)));
    let methods = [("horner", 0), ("prepared", 1), ("single", 2)];
    compare(c, "shift", &[16, 24, 32, 48, 64], &methods, prepare, |([f, _], maps), method| {
        match maps.get(method) {
            Some(map) => map.apply(f),
            None => tuning::shift(field, f.coeffs().len(), 0).apply(f),
        }
    });

    let integers = |len| pair(len).map(|f| f.map(|&x| Integer::from(x) * x * x));
    let methods = [("schoolbook", false), ("kronecker", true)];
    compare(c, "kronecker", &[4, 8, 12, 16, 24], &methods, integers, |[a, b], fast| {
        oreform_crt::tuning::product(a, b, fast)
    });
    threads(c);
    c.final_summary();
}
