//! The kernels, on each instruction set: `cargo bench -p oreform-bench --bench kernels`.

use std::hint::black_box;
use std::time::Duration;

use criterion::{BenchmarkId, Criterion};
use oreform_bench::kernels::{LinearSystem, PRIME, field, pair};
use oreform_field::{Grid, Kernel, PolyRing, Remainders, Ring, Zp};

fn polynomials(criterion: &mut Criterion, field: &Zp) {
    let (polys, mut group) =
        (PolyRing::new(field.clone()), criterion.benchmark_group(field.kernel().name()));
    for len in [256, 1536, 16384] {
        let (operands, grid) =
            (pair(len), Grid::new(field, len, 1).expect("the prime has the roots"));
        let ([a, b], id) = (&operands, |name| BenchmarkId::new(name, len));
        let values = grid.evaluate(a);
        group.bench_function(id("ntt"), |x| x.iter(|| grid.evaluate(black_box(a))));
        group.bench_function(id("inverse-ntt"), |x| {
            x.iter(|| grid.interpolate(|g, out| out.clone_from(&values[g])))
        });
        group.bench_function(id("product"), |x| x.iter(|| polys.mul(black_box(a), b)));
        group.bench_function(id("half-gcd"), |x| {
            x.iter(|| field.poly_approximant(black_box(a), b, len / 2))
        });
        group.bench_function(id("gcd"), |x| x.iter(|| polys.gcd(black_box(a), b)));
    }
}

fn remainders(criterion: &mut Criterion, kernel: Kernel) {
    let mut group = criterion.benchmark_group(kernel.name());
    for count in [16, 128] {
        let fields = (1..PRIME).rev().filter_map(|p| Zp::new(p).ok()?.with_kernel(kernel));
        let fields: Vec<Zp> = fields.take(count).collect();
        let lists: Vec<_> = fields.iter().map(|f| pair(1024)[0].map(|&c| f.reduce(c))).collect();
        let residues: Vec<_> = lists.iter().map(|f| (1, f.coeffs())).collect();
        let remainders = Remainders::new(&fields).expect("distinct primes");
        group.bench_function(BenchmarkId::new("crt-1024-numbers", count), |x| {
            x.iter(|| remainders.lift(&residues, |_, words| _ = black_box(words)));
        });
    }
}

fn main() {
    rayon::ThreadPoolBuilder::new()
        .num_threads(1)
        .use_current_thread()
        .build_global()
        .expect("the first pool");
    let brief = Criterion::default().warm_up_time(Duration::from_millis(100)).sample_size(10);
    let mut criterion = brief.measurement_time(Duration::from_millis(400)).configure_from_args();
    for kernel in Kernel::available() {
        let field = field().with_kernel(kernel).expect("available");
        polynomials(&mut criterion, &field);
        remainders(&mut criterion, kernel);
        for n in [12, 40] {
            let system = LinearSystem::new(&field, n, n / 4, 12);
            let id = BenchmarkId::new("elimination", n);
            criterion
                .benchmark_group(kernel.name())
                .bench_function(id, |x| x.iter(|| system.solve()));
        }
    }
    criterion.final_summary();
}
