//! The transforms of one prime, with tables that grow on demand.

use std::sync::{Arc, Mutex};

use super::{Modulus, Zp};
use crate::kernels::ntt::{Forward, Inverse, with_scratch};
use crate::kernels::twiddles::Roots;
use crate::kernels::{POINTS, Values};
use crate::simd::{Block, Factor, Prime};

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
        if tables.as_ref().is_none_or(|roots| roots[0].0.len() * POINTS < points) {
            // The least non-residue gives every size the same roots, so tables extend each other.
            let generator = (2..p).find(|&g| modulus.pow(g, (p - 1) / 2) != 1)?;
            let root = modulus.pow(generator, (p - 1) >> log);
            let roots = [root, modulus.inv(root)?].map(|w| Roots::new(&prime, modulus, w, log));
            *tables = Some(Arc::new(roots));
        }
        Some(Transform { prime, modulus, roots: tables.clone()? })
    }
}

impl Transform {
    /// The first `size` groups of values.
    pub(crate) fn forward(
        &self,
        coeffs: &[u64],
        weights: Option<&[Factor<Block>]>,
        size: usize,
    ) -> Vec<Values> {
        with_scratch(size.max(coeffs.len().div_ceil(POINTS)).next_power_of_two(), |scratch| {
            self.prime.run(Forward { roots: &self.roots[0], coeffs, weights, size, scratch })
        })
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
        with_scratch(size.next_power_of_two(), |scratch| {
            scratch[..size].iter_mut().enumerate().for_each(|(c, values)| fill(c, values));
            self.invert(len, weights, scratch)
        })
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
