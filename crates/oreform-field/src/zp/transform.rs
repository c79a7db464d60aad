//! The transforms of one prime, with tables that grow on demand.

use std::sync::{Arc, Mutex};

use super::{Modulus, Zp};
use crate::Samples;
use crate::kernels::ntt::{Forward, Inverse};
use crate::kernels::twiddles::Roots;
use crate::kernels::{POINTS, Values};
use crate::simd::{Block, Factor, Prime};

/// Tables start at 2⁸ points, because smaller ones cost almost as much.
const FIRST_TABLE: u32 = 8;

/// Any number that no input has a reason to vanish at: the first bits of π.
const OFFSET: u64 = 0x243f_6a88_85a3_08d3;

/// The largest tables so far, forward and inverse.
#[derive(Default)]
pub(super) struct Tables(Mutex<Option<Arc<[Roots; 2]>>>);

/// Transforms up to the length that it was made for.
#[derive(Clone)]
pub(crate) struct Transform {
    pub(crate) prime: Prime,
    modulus: Modulus,
    roots: Arc<[Roots; 2]>,
}

impl Zp {
    /// `None` if p does not fit the lanes, or lacks the roots of unity.
    pub(crate) fn transform(&self, points: usize) -> Option<Transform> {
        let (prime, modulus) = (*self.lanes()?, self.modulus);
        let (p, log) = (modulus.n, points.max(POINTS).checked_next_power_of_two()?.ilog2());
        if log > (p - 1).trailing_zeros() {
            return None;
        }
        let mut tables = self.shared.tables.0.lock().unwrap_or_else(|e| e.into_inner());
        if tables.as_ref().is_none_or(|roots| roots[0].leaves.len() * POINTS < points) {
            let log = log.max(FIRST_TABLE).min((p - 1).trailing_zeros());
            // The least non-residue gives every size the same roots, so tables extend each other.
            let generator = (2..p).find(|&g| modulus.pow(g, (p - 1) / 2) != 1)?;
            let (root, g) = (modulus.pow(generator, (p - 1) >> log), 1 + OFFSET % (p - 1));
            let directions = [(root, g), (modulus.inv(root)?, modulus.inv(g)?)];
            *tables =
                Some(Arc::new(directions.map(|(w, g)| Roots::new(&prime, modulus, w, g, log))));
        }
        Some(Transform { prime, modulus, roots: tables.clone()? })
    }
}

impl Transform {
    /// Writes the groups `out[from..]` of values.
    pub(crate) fn forward(
        &self,
        coeffs: &[u64],
        weights: Option<&[Factor<Block>]>,
        from: usize,
        out: &mut [Values],
    ) {
        if from < out.len() {
            let scratch =
                &mut Samples::blank(2 * coeffs.len().div_ceil(POINTS).next_power_of_two());
            self.prime.run(Forward { roots: &self.roots[0], coeffs, weights, from, out, scratch });
        }
    }

    /// The `len ≥ 1` coefficients of a polynomial whose group c of values `fill(c, _)` writes.
    #[inline]
    pub(crate) fn inverse(
        &self,
        len: usize,
        weights: Option<&[Factor<Block>]>,
        mut fill: impl FnMut(usize, &mut Values),
    ) -> Vec<u64> {
        let size = len.div_ceil(POINTS);
        let mut scratch = Samples::blank(size.next_power_of_two());
        scratch[..size].iter_mut().enumerate().for_each(|(c, values)| fill(c, values));
        self.invert(len, weights, &mut scratch)
    }

    fn invert(
        &self,
        len: usize,
        weights: Option<&[Factor<Block>]>,
        scratch: &mut [Values],
    ) -> Vec<u64> {
        let ([roots, inverse_roots], modulus) = (&*self.roots, self.modulus);
        let size = len.div_ceil(POINTS);
        self.prime.run(Inverse { roots, inverse_roots, modulus, weights, size, len, scratch })
    }
}
