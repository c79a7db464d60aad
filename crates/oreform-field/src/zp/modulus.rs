//! Arithmetic modulo one machine word, without hardware division.
//!
//! The reduction is Möller and Granlund's, "Improved division by invariant integers".

/// A modulus n ≥ 2. Arguments and results lie in `[0, n)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Modulus {
    pub(crate) n: u64,
    /// `n << shift` has its top bit set.
    shift: u32,
    /// ⌊(2¹²⁸ − 1) / (n << shift)⌋ − 2⁶⁴.
    reciprocal: u64,
}

impl Modulus {
    pub(crate) fn new(n: u64) -> Self {
        let shift = n.leading_zeros();
        Self { n, shift, reciprocal: (u128::MAX / u128::from(n << shift)) as u64 }
    }

    /// Quotient and remainder of `x < n·2⁶⁴`.
    #[inline]
    pub(crate) fn div_rem(self, x: u128) -> (u64, u64) {
        let (q, r) = self.div_rem_shifted(x << (self.shift & 63));
        (q, r >> self.shift)
    }

    #[inline]
    fn div_rem_shifted(self, x: u128) -> (u64, u64) {
        let d = self.n << self.shift;
        let estimate = (u128::from(self.reciprocal) * (x >> 64)).wrapping_add(x);
        let q = ((estimate >> 64) as u64).wrapping_add(1);
        let r = (x as u64).wrapping_sub(q.wrapping_mul(d));
        let over = r > estimate as u64;
        let r = std::hint::select_unpredictable(over, r.wrapping_add(d), r);
        let q = q.wrapping_sub(u64::from(over));
        if r >= d { (q.wrapping_add(1), r - d) } else { (q, r) }
    }

    /// Any word modulo n.
    #[inline]
    pub(crate) fn reduce(self, x: u64) -> u64 {
        if x < self.n { x } else { self.div_rem(x.into()).1 }
    }

    /// `high·2⁶⁴ + low` modulo n, for `high < n`.
    #[inline]
    pub(crate) fn reduce_pair(self, high: u64, low: u64) -> u64 {
        self.div_rem(u128::from(high) << 64 | u128::from(low)).1
    }

    #[inline]
    pub(crate) fn add(self, a: u64, b: u64) -> u64 {
        self.sub(a, self.n.wrapping_sub(b))
    }

    #[inline]
    pub(crate) fn sub(self, a: u64, b: u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(b);
        std::hint::select_unpredictable(borrow, difference.wrapping_add(self.n), difference)
    }

    #[inline]
    pub(crate) fn mul(self, a: u64, b: u64) -> u64 {
        crate::count::add(1);
        self.div_rem_shifted(u128::from(a << self.shift) * u128::from(b)).1 >> self.shift
    }

    pub(crate) fn pow(self, mut a: u64, mut exponent: u64) -> u64 {
        let mut power = 1;
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, a);
            }
            a = self.mul(a, a);
            exponent >>= 1;
        }
        power
    }

    /// The inverse of `a`, if it has one.
    pub(crate) fn inv(self, a: u64) -> Option<u64> {
        crate::count::add(1);
        // r ≡ ±s·a, with alternating signs, so the cofactors only grow and stay below n.
        let (mut r, mut s, mut negative) = ([self.n, a], [0u64, 1], false);
        while r[1] > 1 {
            let q = r[0] / r[1];
            (r, s, negative) = ([r[1], r[0] % r[1]], [s[1], s[0] + q * s[1]], !negative);
        }
        (r[1] == 1).then(|| if negative { self.n - s[1] } else { s[1] })
    }
}

/// Whether `n` is prime. The answer is certain.
pub fn is_prime(n: u64) -> bool {
    const SMALL: [u64; 15] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47];
    // No composite below 2⁶⁴ is a strong pseudoprime to all of these (Sinclair's bases).
    const BASES: [u64; 7] = [2, 325, 9375, 28178, 450775, 9780504, 1795265022];
    if n < 2 || SMALL.iter().any(|&q| n.is_multiple_of(q)) {
        return SMALL.contains(&n);
    }
    let (modulus, twos) = (Modulus::new(n), (n - 1).trailing_zeros());
    BASES.iter().map(|&base| modulus.reduce(base)).filter(|&base| base != 0).all(|base| {
        let x = modulus.pow(base, (n - 1) >> twos);
        let squares = std::iter::successors(Some(x), |&y| Some(modulus.mul(y, y)));
        x == 1 || squares.take(twos as usize).any(|y| y == n - 1)
    })
}
