//! Solvers over Z_p(z) that work modulo an irreducible polynomial Γ: the two variants of
//! Giesbrecht and Kim 2013, Theorem 5.6. The costs are for N×N systems of degree e.

use oreform_field::{Context, Fraction, Matrix, Poly, Random, RationalFunctions, Stop, Zp};

use super::lifting::{Cleared, Outcome, common_denominator};
use super::{Solution, Solver};
use crate::RankProfile;

/// A random Γ divides a given minor with a chance near 2^−MARGIN, at worst.
const MARGIN: u32 = 8;

/// One elimination modulo a Γ of more than twice the degree of any minor, then rational function
/// reconstruction: O(N³·M(N·e)) operations. No answer depends on chance, or on the seed.
///
/// The search for Γ cannot be cancelled, and takes seconds once its degree nears a thousand.
#[derive(Clone, Debug)]
pub struct ModIrreducible {
    functions: RationalFunctions<Zp>,
    /// Kept for the next system, as Γ is costly to find.
    modulus: Poly<u64>,
}

/// Elimination modulo a small random Γ, then Dixon's Γ-adic lifting: O(N³·e²) operations, or less
/// if the solution is small. Γ is z − α if Z_p has enough points. Only `profile` can be unlucky.
#[derive(Clone, Debug)]
pub struct Dixon {
    functions: RationalFunctions<Zp>,
    random: Random,
}

impl ModIrreducible {
    /// The solver for `field`(z).
    pub fn new(field: &Zp) -> Self {
        Self { functions: RationalFunctions::new(field.clone()), modulus: Poly::zero() }
    }

    fn modulus(&mut self, bound: usize) -> Poly<u64> {
        let (field, degree) = (self.functions.polys().scalars(), 2 * bound + 2);
        if self.modulus.degree() < Some(degree) {
            self.modulus = field.irreducible(degree, &mut Random::new(0));
        }
        self.modulus.clone()
    }
}

impl Dixon {
    /// The solver for `field`(z) that draws its points from `random`.
    pub fn new(field: &Zp, random: Random) -> Self {
        Self { functions: RationalFunctions::new(field.clone()), random }
    }

    fn modulus(&mut self, bound: usize) -> Poly<u64> {
        let field = self.functions.polys().scalars();
        let bits = (bound + 1).ilog2() + 1 + MARGIN;
        field.irreducible(bits.div_ceil(field.prime().ilog2()) as usize, &mut self.random)
    }
}

/// The two solvers differ only in their choice of Γ.
macro_rules! solver {
    ($name:ty) => {
        impl Solver<Fraction<u64>> for $name {
            fn profile(
                &mut self,
                context: &Context<'_>,
                a: &Matrix<Fraction<u64>>,
            ) -> Result<RankProfile, Stop> {
                let a = Cleared::new(&self.functions, a);
                a.profile(context, &self.modulus(a.minor_degree()))
            }

            fn solve(
                &mut self,
                context: &Context<'_>,
                a: &Matrix<Fraction<u64>>,
                b: &Matrix<Fraction<u64>>,
            ) -> Result<Option<Solution<Fraction<u64>>>, Stop> {
                if a.ncols() != b.ncols() {
                    return Ok(None);
                }
                let [a, b] = [a, b].map(|m| Cleared::new(&self.functions, m));
                let bound = a.minor_degree() + b.degree();
                loop {
                    match a.solve(context, &b, &self.modulus(bound), bound)? {
                        Outcome::Solved(solution) => return Ok(Some(solution)),
                        Outcome::Inconsistent => return Ok(None),
                        Outcome::Unlucky => {}
                    }
                }
            }

            fn denominator(&self, entries: &[&Fraction<u64>]) -> Option<Fraction<u64>> {
                let den = common_denominator(self.functions.polys(), entries.iter().copied());
                Some(self.functions.polynomial(den))
            }
        }
    };
}

solver!(ModIrreducible);
solver!(Dixon);
