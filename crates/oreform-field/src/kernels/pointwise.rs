//! Arithmetic on the values at 64 points.

use super::Values;
use crate::simd::{FOLD, Lanes, Task, WIDTH};
use crate::zp::Modulus;

/// `out = first + Σ a·b`, with one reduction.
pub(crate) struct Dot<'a, I> {
    pub(crate) out: &'a mut Values,
    pub(crate) first: Option<&'a Values>,
    pub(crate) pairs: I,
}

impl<'b, I: Iterator<Item = (&'b Values, &'b Values)>> Task for Dot<'_, I> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        let mut sums = [lanes.sum(lanes.zero()); WIDTH];
        if let Some(first) = self.first {
            for i in 0..WIDTH {
                sums[i] = lanes.sum(lanes.load(&first.0[i]));
            }
        }
        let mut room = FOLD;
        for (a, b) in self.pairs {
            if room == 0 {
                room = FOLD;
                for sum in &mut sums {
                    *sum = lanes.fold(*sum);
                }
            }
            room -= 1;
            for i in 0..WIDTH {
                sums[i] = lanes.mul_add(sums[i], lanes.load(&a.0[i]), lanes.load(&b.0[i]));
            }
        }
        for i in 0..WIDTH {
            self.out.0[i] = lanes.store(lanes.finish(sums[i]));
        }
    }
}

/// `−1/a` at every point, from one inversion in Z_p; `None` if `a` has a zero.
pub(crate) struct MinusInverse<'a>(pub(crate) Modulus, pub(crate) &'a Values);

impl Task for MinusInverse<'_> {
    type Output = Option<Values>;

    // Montgomery's trick as a product tree, first across vectors and then across lanes.
    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> Option<Values> {
        let Self(modulus, a) = self;
        let mut tree = [lanes.zero(); 2 * WIDTH];
        for i in 0..WIDTH {
            tree[WIDTH + i] = lanes.load(&a.0[i]);
        }
        for i in (1..WIDTH).rev() {
            tree[i] = lanes.mul(tree[2 * i], tree[2 * i + 1]);
        }
        let mut scalars = [0; 2 * WIDTH];
        scalars[WIDTH..].copy_from_slice(&lanes.write(tree[1]));
        for i in (1..WIDTH).rev() {
            scalars[i] = modulus.mul(scalars[2 * i], scalars[2 * i + 1]);
        }
        scalars[1] = modulus.n - modulus.inv(scalars[1])?;
        for i in 1..WIDTH {
            let (left, right, inverse) = (scalars[2 * i], scalars[2 * i + 1], scalars[i]);
            (scalars[2 * i], scalars[2 * i + 1]) =
                (modulus.mul(inverse, right), modulus.mul(inverse, left));
        }
        tree[1] = lanes.read_at(&scalars, WIDTH as isize);
        for i in 1..WIDTH {
            let (left, right, inverse) = (tree[2 * i], tree[2 * i + 1], tree[i]);
            (tree[2 * i], tree[2 * i + 1]) = (lanes.mul(inverse, right), lanes.mul(inverse, left));
        }
        let mut out = Values::default();
        for i in 0..WIDTH {
            out.0[i] = lanes.store(tree[WIDTH + i]);
        }
        Some(out)
    }
}

/// The constant at every point.
pub(crate) struct Constant(pub(crate) u64);

impl Task for Constant {
    type Output = Values;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> Values {
        Values([lanes.store(lanes.splat(self.0)); WIDTH])
    }
}
