//! A coefficient field that counts its own operations.
//!
//! Such a count does not depend on the size of the coefficients, so they may as well stay small:
//! the field is GF(p²), with σ the Frobenius map and δ = σ − 1.

use std::cell::Cell;

use oreform_field::{Field, Random, Ring, Zp};
use oreform_ore::OreField;

thread_local!(static COUNT: Cell<u64> = const { Cell::new(0) });

/// The sums, products, inversions, σs and δs on this thread so far.
pub(crate) fn operations() -> u64 {
    COUNT.get()
}

fn counted<T>(result: T) -> T {
    COUNT.set(COUNT.get() + 1);
    result
}

/// Elements are `[a, b]`, for a + b·i. As p is 3 modulo 4, −1 is no square.
pub(crate) struct Counting(Zp);

impl Counting {
    pub(crate) fn new() -> Self {
        Self(Zp::new((1 << 61) - 1).expect("a Mersenne prime"))
    }

    pub(crate) fn random(&self, random: &mut Random) -> [u64; 2] {
        [(); 2].map(|()| random.below(self.0.prime()))
    }
}

impl Ring for Counting {
    type Elem = [u64; 2];

    fn zero(&self) -> [u64; 2] {
        [0, 0]
    }

    fn one(&self) -> [u64; 2] {
        [1, 0]
    }

    fn add(&self, x: &[u64; 2], y: &[u64; 2]) -> [u64; 2] {
        counted([0, 1].map(|k| self.0.add(&x[k], &y[k])))
    }

    // A sign is free, so that a difference counts once.
    fn neg(&self, x: &[u64; 2]) -> [u64; 2] {
        x.map(|a| self.0.neg(&a))
    }

    fn mul(&self, [a, b]: &[u64; 2], [c, d]: &[u64; 2]) -> [u64; 2] {
        let k = &self.0;
        counted([k.sub(&k.mul(a, c), &k.mul(b, d)), k.add(&k.mul(a, d), &k.mul(b, c))])
    }
}

impl Field for Counting {
    fn inv(&self, [a, b]: &[u64; 2]) -> Option<[u64; 2]> {
        let k = &self.0;
        let scale = k.inv(&k.add(&k.mul(a, a), &k.mul(b, b)))?;
        counted(Some([k.mul(a, &scale), k.mul(&k.neg(b), &scale)]))
    }
}

impl OreField for Counting {
    fn sigma(&self, [a, b]: &[u64; 2]) -> [u64; 2] {
        counted([*a, self.0.neg(b)])
    }

    fn sigma_inv(&self, x: &[u64; 2]) -> [u64; 2] {
        self.sigma(x)
    }

    fn delta(&self, [_, b]: &[u64; 2]) -> [u64; 2] {
        counted([0, self.0.neg(&self.0.add(b, b))])
    }
}
