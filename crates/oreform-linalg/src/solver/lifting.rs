//! Γ-adic lifting over Z_p[z] (Dixon, "Exact solution of linear equations using p-adic expansions").
//!
//! One elimination modulo Γ gives every digit of the solution. Reconstruction is tried whenever the
//! precision has doubled, and a solution counts only once it has been multiplied out.

use oreform_field::{
    Context, Field, Fraction, Matrix, Poly, PolyRing, RationalFunctions, Residues, Ring, Stop, Zp,
};

use super::Solution;
use crate::{Echelon, RankProfile};

/// Below this length, a product in place beats one that allocates.
const SHORT: usize = 32;

/// Numerators, and their denominator.
type Vector = (Vec<Poly<u64>>, Poly<u64>);

/// The field Z_p[z]/(Γ), for a monic irreducible Γ.
trait ResidueField: Field {
    fn image(&self, f: &Poly<u64>, modulus: &Poly<u64>) -> Self::Elem;
    fn digit(x: &Self::Elem) -> &[u64];
}

impl ResidueField for Zp {
    fn image(&self, f: &Poly<u64>, modulus: &Poly<u64>) -> u64 {
        let point = self.neg(&modulus.coeffs()[0]);
        f.coeffs().iter().rev().fold(0, |sum, c| self.add(&self.mul(&sum, &point), c))
    }

    fn digit(x: &u64) -> &[u64] {
        std::slice::from_ref(x)
    }
}

impl ResidueField for Residues {
    fn image(&self, f: &Poly<u64>, _: &Poly<u64>) -> Poly<u64> {
        self.reduce(f)
    }

    fn digit(x: &Poly<u64>) -> &[u64] {
        x.coeffs()
    }
}

pub(super) enum Outcome {
    Solved(Solution<Fraction<u64>>),
    Inconsistent,
    /// The rank drops modulo Γ.
    Unlucky,
}

pub(super) fn common_denominator<'a>(
    polys: &PolyRing<Zp>,
    entries: impl Iterator<Item = &'a Fraction<u64>>,
) -> Poly<u64> {
    let dens = entries.map(Fraction::den).filter(|den| !polys.is_one(den));
    dens.fold(polys.one(), |lcm, den| polys.lcm(&lcm, den))
}

/// A matrix over Z_p(z), each row multiplied by its denominator.
pub(super) struct Cleared {
    functions: RationalFunctions<Zp>,
    num: Matrix<Poly<u64>>,
    den: Vec<Poly<u64>>,
}

impl Cleared {
    pub(super) fn new(functions: &RationalFunctions<Zp>, a: &Matrix<Fraction<u64>>) -> Self {
        let polys = functions.polys();
        let den: Vec<_> =
            a.rows().iter().map(|row| common_denominator(polys, row.iter())).collect();
        let num = Matrix::from_fn(a.nrows(), a.ncols(), |i, j| match &a[(i, j)] {
            x if x.num().is_zero() || *x.den() == den[i] => x.num().clone(),
            x => polys.mul(x.num(), &polys.div_exact(&den[i], x.den()).unwrap_or_default()),
        });
        Self { functions: functions.clone(), num, den }
    }

    fn field(&self) -> &Zp {
        self.functions.polys().scalars()
    }

    fn row_degrees(&self) -> impl Iterator<Item = usize> {
        self.num.rows().iter().filter_map(|row| row.iter().filter_map(Poly::degree).max())
    }

    pub(super) fn degree(&self) -> usize {
        self.row_degrees().max().unwrap_or(0)
    }

    /// No minor has a higher degree.
    pub(super) fn minor_degree(&self) -> usize {
        self.row_degrees().sum()
    }

    /// `None` for a linear modulus, whose residues are Z_p itself.
    fn extension(&self, modulus: &Poly<u64>) -> Option<Residues> {
        Residues::new(self.field(), modulus.clone()).filter(|_| modulus.degree() > Some(1))
    }

    fn echelon<'a, F: ResidueField>(
        &self,
        context: &Context<'_>,
        residues: &'a F,
        modulus: &Poly<u64>,
    ) -> Result<Echelon<'a, F>, Stop> {
        Echelon::new(context, residues, &self.num.map(|f| residues.image(f, modulus)))
    }

    pub(super) fn profile(
        &self,
        context: &Context<'_>,
        modulus: &Poly<u64>,
    ) -> Result<RankProfile, Stop> {
        Ok(match self.extension(modulus) {
            Some(residues) => self.echelon(context, &residues, modulus)?.profile(),
            None => self.echelon(context, self.field(), modulus)?.profile(),
        })
    }

    /// Solves `X·self = b`; `bound` is for the degrees in Cramer's rule.
    pub(super) fn solve(
        &self,
        context: &Context<'_>,
        b: &Self,
        modulus: &Poly<u64>,
        bound: usize,
    ) -> Result<Outcome, Stop> {
        match self.extension(modulus) {
            Some(residues) => self.solve_in(context, &residues, b, modulus, bound),
            None => self.solve_in(context, self.field(), b, modulus, bound),
        }
    }

    fn solve_in<F: ResidueField>(
        &self,
        context: &Context<'_>,
        residues: &F,
        b: &Self,
        modulus: &Poly<u64>,
        bound: usize,
    ) -> Result<Outcome, Stop> {
        let (polys, echelon) = (self.functions.polys(), self.echelon(context, residues, modulus)?);
        let lift = |target| self.lift(context, residues, &echelon, target, modulus, bound);
        // The rank is proved once every row that seems to depend on the others does.
        let independent = echelon.profile().rows;
        for (i, row) in self.num.rows().iter().enumerate() {
            if independent.binary_search(&i).is_err() && lift(row)?.is_none() {
                return Ok(Outcome::Unlucky);
            }
        }
        let mut x = Matrix::from_fn(b.den.len(), self.den.len(), |_, _| self.functions.zero());
        for (k, target) in b.num.rows().iter().enumerate() {
            let Some((num, den)) = lift(target)? else { return Ok(Outcome::Inconsistent) };
            let den = polys.mul(&den, &b.den[k]);
            for (i, num) in num.iter().enumerate() {
                let entry = self.functions.fraction(&polys.mul(num, &self.den[i]), &den);
                x[(k, i)] = entry.unwrap_or_else(|| self.functions.zero());
            }
        }
        Ok(Outcome::Solved(Solution::new(x, echelon.rank())))
    }

    /// `target` as a combination of the rows that are independent modulo Γ, if it is one.
    fn lift<F: ResidueField>(
        &self,
        context: &Context<'_>,
        residues: &F,
        echelon: &Echelon<'_, F>,
        target: &[Poly<u64>],
        modulus: &Poly<u64>,
        bound: usize,
    ) -> Result<Option<Vector>, Stop> {
        let polys = self.functions.polys();
        // Invariant: x·num + power·rest = target.
        let mut x: Vec<Vec<u64>> = vec![Vec::new(); self.den.len()];
        let (mut rest, mut power, mut attempt) = (target.to_vec(), polys.one(), 8);
        loop {
            context.check()?;
            let image = rest.iter().map(|f| residues.image(f, modulus)).collect();
            let Some(digits) = echelon.solve(image) else { return Ok(None) };
            let mut product: Vec<Vec<u64>> = vec![Vec::new(); rest.len()];
            for ((digit, row), x) in digits.iter().zip(self.num.rows()).zip(&mut x) {
                if !residues.is_zero(digit) {
                    self.add_product(x, F::digit(digit), &power);
                    for (sum, f) in product.iter_mut().zip(row) {
                        self.add_product(sum, F::digit(digit), f);
                    }
                }
            }
            for (f, sum) in rest.iter_mut().zip(product) {
                *f = polys.div_exact(&polys.sub(f, &Poly::new(sum)), modulus).unwrap_or_default();
            }
            power = polys.mul(&power, modulus);
            let precision = power.degree().unwrap_or(0);
            let last = precision > 2 * bound + 1;
            if last || precision >= attempt {
                let found = self.reconstruct(&x, &power).filter(|x| self.gives(x, target));
                if last || found.is_some() {
                    return Ok(found);
                }
                attempt = 2 * precision;
            }
        }
    }

    /// `sum += digit·f`.
    fn add_product(&self, sum: &mut Vec<u64>, digit: &[u64], f: &Poly<u64>) {
        let (polys, field) = (self.functions.polys(), self.field());
        if f.is_zero() {
            return;
        }
        if digit.len().min(f.coeffs().len()) > SHORT {
            return self.add_product(sum, &[1], &polys.mul(&Poly::new(digit.to_vec()), f));
        }
        sum.resize(sum.len().max(digit.len() + f.coeffs().len() - 1), 0);
        for (k, c) in digit.iter().enumerate() {
            for (x, y) in sum[k..].iter_mut().zip(f.coeffs()) {
                *x = field.add(x, &field.mul(c, y));
            }
        }
    }

    /// Small fractions with the residues `x`. Most of the denominator shows in the first of them.
    fn reconstruct(&self, x: &[Vec<u64>], power: &Poly<u64>) -> Option<Vector> {
        let (polys, field) = (self.functions.polys(), self.field());
        let (mut nums, mut den): Vector = (Vec::new(), polys.one());
        for x in x {
            let residue = field.poly_div_rem(&polys.mul(&Poly::new(x.clone()), &den), power)?.1;
            let (num, extra) = field.poly_reconstruct(&residue, power)?;
            if !polys.is_one(&extra) {
                nums.iter_mut().chain([&mut den]).for_each(|f| *f = polys.mul(f, &extra));
            }
            if 2 * den.degree()? > power.degree()? {
                return None;
            }
            nums.push(num);
        }
        Some((nums, den))
    }

    fn gives(&self, (nums, den): &Vector, target: &[Poly<u64>]) -> bool {
        target.iter().enumerate().all(|(j, f)| {
            let mut sum = Vec::new();
            for (x, row) in nums.iter().zip(self.num.rows()) {
                self.add_product(&mut sum, x.coeffs(), &row[j]);
            }
            Poly::new(sum) == self.functions.polys().mul(den, f)
        })
    }
}
