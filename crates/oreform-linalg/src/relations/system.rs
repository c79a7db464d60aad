//! A linear system over Z_p(z) whose pivots and zeros are known.

use std::collections::BTreeMap;

use oreform_field::{Context, Poly, Random, Stop, Zp};

use super::Vector;
use super::domain::AnyDomain;
use super::eliminate::Failure;
use super::vector::common_denominator;

/// `den·target + Σ num[i]·basis[support[i]] = 0`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Relation {
    /// The coefficient of the target.
    pub den: Poly<u64>,
    /// The coefficients of the vectors in the target's support.
    pub num: Vec<Poly<u64>>,
}

/// Targets to be written as combinations of an independent basis.
///
/// Unit vectors in the basis cost no elimination: each just absorbs its coordinate.
pub struct System<'a> {
    pub(super) field: &'a Zp,
    /// The basis without its units, then the targets.
    pub(super) columns: Vec<&'a Vector>,
    /// The pivot coordinates in order, then every other coordinate in use. Each lists its entries
    /// as indices into the columns and into their numerators.
    pub(super) equations: Vec<Vec<(usize, usize)>>,
    pub(super) rank: usize,
    /// For each target, its support: a column, or the equation that a unit absorbs.
    pub(super) supports: Vec<Vec<Slot>>,
    pub(super) wanted: Vec<Vec<bool>>,
}

#[derive(Clone, Copy)]
pub(super) enum Slot {
    Column(usize),
    Equation(usize),
}

impl<'a> System<'a> {
    /// `pivots` is from [`Profile::pivots`](super::Profile::pivots), and `supports[i]` lists the
    /// basis vectors that target i uses. `None` if they do not fit the vectors.
    pub fn new(
        field: &'a Zp,
        basis: Vec<&'a Vector>,
        targets: Vec<&'a Vector>,
        pivots: &[usize],
        supports: &[Vec<usize>],
    ) -> Option<Self> {
        let mut numbers: BTreeMap<usize, usize> = pivots.iter().copied().zip(0..).collect();
        let (mut columns, mut slots) = (Vec::new(), Vec::new());
        for vector in basis {
            match vector.as_unit() {
                Some(coordinate) => {
                    slots.push(Slot::Equation(numbers.len()));
                    numbers.insert(coordinate, numbers.len()).is_none().then_some(())?;
                }
                None => {
                    slots.push(Slot::Column(columns.len()));
                    columns.push(vector);
                }
            }
        }
        let rank = columns.len();
        if (rank, slots.len(), targets.len()) != (pivots.len(), numbers.len(), supports.len()) {
            return None;
        }
        columns.extend(targets);
        let mut equations = vec![Vec::new(); numbers.len()];
        for (k, column) in columns.iter().enumerate() {
            for (entry, (coordinate, _)) in column.num.iter().enumerate() {
                let number = *numbers.entry(*coordinate).or_insert(equations.len());
                equations.resize(equations.len().max(number + 1), Vec::new());
                equations[number].push((k, entry));
            }
        }
        let wanted = supports.iter().map(|support| vec![true; support.len()]).collect();
        let locate = |support: &Vec<usize>| {
            support.is_sorted_by(|a, b| a < b).then_some(())?;
            support.iter().map(|&k| slots.get(k).copied()).collect()
        };
        let supports = supports.iter().map(locate).collect::<Option<_>>()?;
        Some(Self { field, columns, equations, rank, supports, wanted })
    }

    /// Asks only for coefficient j of target i where `wanted(i, j)`; the others come back as zero.
    ///
    /// The cost then follows the wanted coefficients alone. They are very likely right, but no
    /// longer proved.
    pub fn only(mut self, wanted: impl Fn(usize, usize) -> bool) -> Self {
        for (i, row) in self.wanted.iter_mut().enumerate() {
            row.iter_mut().enumerate().for_each(|(j, flag)| *flag = wanted(i, j));
        }
        self
    }

    /// The degree of the vectors over their common denominator. A relation of degree d that holds
    /// modulo a polynomial of a degree above d plus this holds exactly.
    pub fn degree(&self) -> usize {
        let unit = Vector::unit(0);
        common_denominator(self.field, &[&self.columns[..], &[&unit]].concat()).1
    }

    /// Runs `attempt` in random domains of `size` until its divisors are invertible. `None` if they
    /// never are, or if the targets do not have their supports.
    pub(super) fn in_some_domain<T>(
        &self,
        context: &Context<'_>,
        random: &mut Random,
        size: usize,
        mut attempt: impl FnMut(AnyDomain, &mut Random) -> Result<T, Failure>,
    ) -> Result<Option<T>, Stop> {
        const TRIES: usize = 4;
        let entries: usize = self.columns.iter().map(|v| v.num.len() + 1).sum();
        let outputs: usize = self.supports.iter().map(Vec::len).sum();
        let words =
            (entries + 2 * outputs) * size.next_multiple_of(64) + 64 * self.rank * self.rank;
        let (divisors, terms) = (self.columns.len(), self.columns.len() + self.equations.len() + 1);
        for round in 0..TRIES {
            let Some(domain) = AnyDomain::new(self.field, size, divisors, terms, round > 0, random)
            else {
                break;
            };
            context.reserve(words as u64 * domain.bytes_a_point())?;
            match attempt(domain, random) {
                Ok(result) => return Ok(Some(result)),
                Err(Failure::Singular) => {}
                Err(Failure::Inconsistent) => break,
                Err(Failure::Stop(stop)) => return Err(stop),
            }
        }
        Ok(None)
    }
}
