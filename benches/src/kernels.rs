//! Inputs for the kernels modulo one prime.

use oreform_field::{Context, Poly, Random, Zp};
use oreform_linalg::relations::{System, Vector};

/// The driver's first prime, of 50 bits.
pub const PRIME: u64 = 1125899437080577;

/// Its field.
pub fn field() -> Zp {
    Zp::new(PRIME).expect("a prime")
}

/// Two random polynomials of `len` coefficients.
pub fn pair(len: usize) -> [Poly<u64>; 2] {
    let mut random = Random::new(len as u64);
    [(); 2].map(|()| Poly::new((0..len).map(|_| 1 + random.below(PRIME - 1)).collect()))
}

/// A dense n×n system over Z_p\[z\], with several right-hand sides.
pub struct LinearSystem {
    field: Zp,
    n: usize,
    degree: usize,
    vectors: Vec<Vector>,
}

impl LinearSystem {
    /// With random entries of this degree.
    pub fn new(field: &Zp, n: usize, sides: usize, degree: usize) -> Self {
        let mut random = Random::new(1);
        let mut entry = |c| (c, Poly::new((0..=degree).map(|_| random.below(PRIME)).collect()));
        let vector = |_| Vector::new(Poly::constant(1), (0..n).map(&mut entry).collect());
        Self {
            field: field.clone(),
            n,
            degree,
            vectors: (0..n + sides).filter_map(vector).collect(),
        }
    }

    /// The points that [`solve`](Self::solve) eliminates at, before they are rounded up to 64s.
    pub fn points(&self) -> usize {
        self.n * self.degree + 1
    }

    /// Solves by Cramer's rule: evaluation, elimination and interpolation. Returns the determinant.
    pub fn solve(&self) -> Poly<u64> {
        let (basis, targets) = self.vectors.split_at(self.n);
        let all: Vec<usize> = (0..self.n).collect();
        let (supports, ones) =
            (vec![all.clone(); targets.len()], vec![Poly::constant(1); targets.len()]);
        let system = System::new(
            &self.field,
            basis.iter().collect(),
            targets.iter().collect(),
            &all,
            &supports,
        );
        let relations = system.expect("a square basis").minors(
            &Context::default(),
            &mut Random::new(1),
            &ones,
            self.points(),
        );
        relations.expect("no limit").expect("a random matrix is regular").swap_remove(0).den
    }
}
