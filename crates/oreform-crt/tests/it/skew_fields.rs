//! The generic algorithms over two fields that the library does not know.

use oreform_field::{Context, Field, Matrix, Random, Ring};
use oreform_forms::linear_system::{self, System};
use oreform_forms::{Convention, Form, check, dieudonne, euclid, groebner, operators, reduction};
use oreform_linalg::{Bruhat, Echelon, Gauss, predeterminant, quasideterminant};
use oreform_ore::{Operator, OreField, OreRing};
use rug::Rational;

trait Sample: OreField {
    fn sample(&self, random: &mut Random) -> Self::Elem;
}

/// The rational quaternions, with σ(a) = q·a·q⁻¹ for q = 1 + i, and δ(a) = j·a − σ(a)·j.
struct Quaternions;

type Quaternion = [Rational; 4];

fn quaternion(parts: [i64; 4]) -> Quaternion {
    parts.map(Rational::from)
}

fn norm(a: &Quaternion) -> Rational {
    a.iter().map(|x| x.clone().square()).sum()
}

impl Quaternions {
    fn conjugate(&self, by: [i64; 4], a: &Quaternion) -> Quaternion {
        self.mul(&self.mul(&quaternion(by), a), &self.inv(&quaternion(by)).unwrap())
    }
}

impl Ring for Quaternions {
    type Elem = Quaternion;

    fn zero(&self) -> Quaternion {
        quaternion([0; 4])
    }

    fn one(&self) -> Quaternion {
        quaternion([1, 0, 0, 0])
    }

    fn add(&self, a: &Quaternion, b: &Quaternion) -> Quaternion {
        std::array::from_fn(|k| Rational::from(&a[k] + &b[k]))
    }

    fn neg(&self, a: &Quaternion) -> Quaternion {
        a.clone().map(|x| -x)
    }

    // With the units 1, i, j, k numbered from 0, unit x times unit y is ± unit x xor y.
    fn mul(&self, a: &Quaternion, b: &Quaternion) -> Quaternion {
        const SIGNS: [[i32; 4]; 4] = [[1, 1, 1, 1], [1, -1, 1, -1], [1, -1, -1, 1], [1, 1, -1, -1]];
        let term = |x: usize, y: usize| Rational::from(&a[x] * &b[y]) * SIGNS[x][y];
        std::array::from_fn(|k| (0..4).map(|x| term(x, x ^ k)).sum())
    }
}

impl Field for Quaternions {
    fn inv(&self, a: &Quaternion) -> Option<Quaternion> {
        let (norm, signs) = (norm(a), [1, -1, -1, -1]);
        (norm != 0).then(|| std::array::from_fn(|k| Rational::from(&a[k] / &norm) * signs[k]))
    }
}

impl OreField for Quaternions {
    fn sigma(&self, a: &Quaternion) -> Quaternion {
        self.conjugate([1, 1, 0, 0], a)
    }

    fn sigma_inv(&self, a: &Quaternion) -> Quaternion {
        self.conjugate([1, -1, 0, 0], a)
    }

    fn delta(&self, a: &Quaternion) -> Quaternion {
        let j = quaternion([0, 0, 1, 0]);
        self.sub(&self.mul(&j, a), &self.mul(&self.sigma(a), &j))
    }
}

impl Sample for Quaternions {
    fn sample(&self, random: &mut Random) -> Quaternion {
        quaternion([0; 4].map(|_| random.below(3) as i64 - 1))
    }
}

/// GF(p²) = Z_p(i) for a prime p ≡ 3 (mod 4), with σ(a) = aᵖ and δ = 0.
struct Frobenius(u64);

impl Ring for Frobenius {
    type Elem = [u64; 2];

    fn zero(&self) -> [u64; 2] {
        [0, 0]
    }

    fn one(&self) -> [u64; 2] {
        [1, 0]
    }

    fn add(&self, a: &[u64; 2], b: &[u64; 2]) -> [u64; 2] {
        [0, 1].map(|k| (a[k] + b[k]) % self.0)
    }

    fn neg(&self, a: &[u64; 2]) -> [u64; 2] {
        a.map(|x| (self.0 - x) % self.0)
    }

    fn mul(&self, a: &[u64; 2], b: &[u64; 2]) -> [u64; 2] {
        [a[0] * b[0] + (self.0 - a[1]) * b[1], a[0] * b[1] + a[1] * b[0]].map(|x| x % self.0)
    }
}

impl Field for Frobenius {
    fn inv(&self, a: &[u64; 2]) -> Option<[u64; 2]> {
        (*a != [0, 0]).then(|| self.pow(a, self.0 * self.0 - 2))
    }
}

impl OreField for Frobenius {
    fn sigma(&self, a: &[u64; 2]) -> [u64; 2] {
        self.pow(a, self.0)
    }

    fn sigma_inv(&self, a: &[u64; 2]) -> [u64; 2] {
        self.sigma(a)
    }

    fn delta(&self, _: &[u64; 2]) -> [u64; 2] {
        [0, 0]
    }
}

impl Sample for Frobenius {
    fn sample(&self, random: &mut Random) -> [u64; 2] {
        [0; 2].map(|_| random.below(self.0))
    }
}

fn operator<F: Sample>(ring: &OreRing<F>, random: &mut Random, d: usize) -> Operator<F::Elem> {
    let a = ring.operator((0..=d).map(|_| ring.base().sample(random)).collect());
    if a.degree() == Some(d) { a } else { operator(ring, random, d) }
}

fn operators_divide<F: Sample>(ring: &OreRing<F>, random: &mut Random) {
    let (context, [a, b, g]) = (Context::default(), [2, 2, 1].map(|d| operator(ring, random, d)));
    let (ag, bg, ga, gb) = (ring.mul(&a, &g), ring.mul(&b, &g), ring.mul(&g, &a), ring.mul(&g, &b));
    assert_eq!(ring.mul(&ag, &b), ring.mul(&a, &gb));
    assert_eq!(ring.adjoint(&ag), ring.adjoint_ring().mul(&ring.adjoint(&g), &ring.adjoint(&a)));
    assert_eq!(ring.right_div_rem(&ag, &g), Some((a.clone(), ring.zero())));
    assert_eq!(ring.left_div_rem(&ga, &g), Some((a.clone(), ring.zero())));

    let (w, column) = (ring.extended_gcrd(&ag, &bg), [ag, bg]);
    let image = w.matrix().mul(ring, &Matrix::from_fn(2, 1, |i, _| column[i].clone())).unwrap();
    assert_eq!(image.into_rows().concat(), [w.gcd.clone(), ring.zero()]);
    assert_eq!(reduction::is_unimodular(&context, ring, &w.matrix()), Ok(true));
    assert_eq!(w.gcd, ring.monic(&ring.mul(&ring.gcrd(&a, &b), &g)));
    assert_eq!(operators::gcrd_iterative(&context, ring, &column), Ok(w.gcd));
    let multiple = ring.lcrm(&ga, &gb);
    assert_eq!(multiple.degree().unwrap() + ring.gcld(&ga, &gb).degree().unwrap(), 6);
    assert!([&ga, &gb].iter().all(|x| ring.left_div_rem(&multiple, x).unwrap().1.is_zero()));

    let k = ring.fractions();
    let quotient = k.fraction(&a, &b).unwrap();
    assert_eq!(k.mul(&quotient, &k.operator(b)), k.operator(a));
}

fn forms_agree<F: Sample>(ring: &OreRing<F>, random: &mut Random) {
    let context = Context::default();
    let mut dense = |m, n, d| Matrix::from_fn(m, n, |_, _| operator(ring, random, d));
    let low_rank = dense(3, 1, 1).mul(ring, &dense(1, 2, 1)).unwrap();
    let singular_leading = dense(2, 2, 0).mul(ring, &{
        let mut uneven = dense(2, 2, 1);
        uneven[(0, 0)] = dense(1, 1, 2).into_rows().concat().remove(0);
        uneven
    });
    for a in [dense(2, 2, 2), dense(2, 3, 1), dense(3, 2, 1), low_rank, singular_leading.unwrap()] {
        let shift = [2, -1, 0][..a.ncols()].to_vec();
        let shifted = Form::Popov { shift, convention: Convention::Sage };
        for form in [Form::Hermite, Form::POPOV, shifted] {
            let expected = euclid::popov(&context, ring, &a, &form).unwrap();
            let u = expected.transform.as_ref().unwrap();
            assert!(check::is_form(ring, &expected.form, &form));
            assert_eq!(u.mul(ring, &a).unwrap(), expected.form);
            let inverse = reduction::inverse(&context, ring, u).unwrap().unwrap();
            assert_eq!(inverse.mul(ring, &expected.form).unwrap(), a);
            assert_eq!(groebner::form_by_fglm(&context, ring, &a, &form).unwrap(), expected);
            for system in [System::Reduced, System::Full] {
                let solver = &mut Gauss::new(ring.base());
                let found = linear_system::normal_form(&context, ring, &a, &form, system, solver);
                assert_eq!(found.unwrap(), expected);
            }
            if form == Form::Hermite {
                assert_eq!(euclid::hermite(&context, ring, &a).unwrap(), expected);
            }
            if (a.nrows(), a.ncols(), expected.pivots.len()) == (2, 2, 2) {
                let sum = expected.pivots.iter().map(|pivot| pivot.degree as i64).sum();
                assert_eq!(dieudonne::determinant(&context, ring, &a).unwrap().degree(), Some(sum));
            }
        }
    }
}

#[test]
fn quaternions_with_an_inner_sigma() {
    let (ring, mut random) = (OreRing::new(Quaternions), Random::new(1));
    let [i, j, k] = [[0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]].map(quaternion);
    assert_eq!((Quaternions.mul(&i, &j), Quaternions.sigma(&j)), (k.clone(), k));
    for _ in 0..2 {
        operators_divide(&ring, &mut random);
        forms_agree(&ring, &mut random);
    }
}

#[test]
fn a_finite_field_with_frobenius() {
    for p in [3, 7, 103] {
        let (ring, mut random) = (OreRing::new(Frobenius(p)), Random::new(p));
        assert_eq!(ring.base().sigma(&[0, 1]), [0, p - 1]);
        for _ in 0..10 {
            operators_divide(&ring, &mut random);
            forms_agree(&ring, &mut random);
        }
    }
}

#[test]
fn bruhat_and_quasideterminants_over_the_quaternions() {
    let (context, k, mut random) = (Context::default(), Quaternions, Random::new(2));
    let mut entry = |_, _| if random.below(3) == 0 { k.zero() } else { k.sample(&mut random) };
    // The norm is multiplicative and commutative, so it is well defined on the determinant.
    let size = |a: &Matrix<Quaternion>| norm(&predeterminant(&context, &k, a).unwrap());
    for _ in 0..20 {
        let [a, b] = [(); 2].map(|()| Matrix::from_fn(3, 3, &mut entry));
        assert_eq!(size(&a.mul(&k, &b).unwrap()), size(&a) * size(&b));
        let inverse = Echelon::new(&context, &k, &a).unwrap().inverse();
        let bruhat = Bruhat::new(&context, &k, &a).unwrap();
        assert_eq!(bruhat.is_some(), inverse.is_some());
        let Some((parts, inverse)) = bruhat.zip(inverse) else { continue };
        let middle = Matrix::from_fn(3, 3, |i, j| match parts.permutation[i] == j {
            true => parts.diagonal[i].clone(),
            false => k.zero(),
        });
        assert_eq!(parts.upper.mul(&k, &middle).unwrap().mul(&k, &parts.lower).unwrap(), a);
        assert_eq!(a.mul(&k, &inverse).unwrap(), Matrix::identity(&k, 3));
        for (p, q) in (0..9).map(|x| (x / 3, x % 3)) {
            let unit = k.integer((p == q).into());
            assert!(p < q || parts.upper[(p, q)] == unit && parts.lower[(q, p)] == unit);
            assert_eq!(quasideterminant(&context, &k, &a, (p, q)), Ok(k.inv(&inverse[(q, p)])));
        }
    }
}
