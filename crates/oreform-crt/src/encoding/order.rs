//! A term order, described by its comparisons alone: equal orders give equal bytes.
//!
//! The columns fall into blocks, each wholly above the next. Within a block, let t be the highest
//! term of degree 0. Each column has one term from t up to D·t, and the order of those terms
//! repeats at every degree.

use std::io;

use oreform_forms::{Convention, Order, Term};

use super::{Reader, Writer, invalid};

/// No term in memory has this degree.
const FAR: usize = u32::MAX as usize;

pub(super) fn write(out: &mut Writer<'_>, order: &Order) -> io::Result<()> {
    let term = |col: usize, degree: usize| Term { col, degree };
    let below = |a: Term, top: usize| order.cmp(a, term(top, 0)).is_lt();
    let mut cols: Vec<usize> = (0..order.ncols()).collect();
    cols.sort_by(|&a, &b| order.cmp(term(b, 0), term(a, 0)));
    let block = |cols: &[usize]| {
        // The least degree that is not below t, bit by bit.
        let reach = |&col: &usize| {
            let steps = (0..usize::BITS).rev().map(|bit| 1 << bit);
            let skip =
                |d: usize, step| d + step * usize::from(below(term(col, d + step - 1), cols[0]));
            term(col, steps.fold(0, skip))
        };
        let mut period: Vec<Term> = cols.iter().map(reach).collect();
        period.sort_by(|&a, &b| order.cmp(a, b));
        period
    };
    let blocks: Vec<_> = cols.chunk_by(|&a, &b| !below(term(b, FAR), a)).map(block).collect();
    out.list(&blocks, |out, period| out.list(period, Writer::term))
}

pub(super) fn read(input: &mut Reader<'_>) -> io::Result<Order> {
    let blocks = input.list(|input| input.list(Reader::term))?;
    let stacked = blocks.iter().fold(Order::pot(0), |above, period| {
        let shift: Vec<i64> = period.iter().map(|t| (t.degree as i64).wrapping_neg()).collect();
        above.above(&Order::shifted(&shift, Convention::Sage))
    });
    let mut places = vec![usize::MAX; stacked.ncols()];
    for (place, term) in blocks.iter().flatten().enumerate() {
        places.get_mut(term.col).into_iter().for_each(|slot| *slot = place);
    }
    stacked.permuted(&places).ok_or_else(|| invalid("an order misses a column"))
}

impl Writer<'_> {
    pub(super) fn term(&mut self, term: &Term) -> io::Result<()> {
        self.size(term.col)?;
        self.size(term.degree)
    }
}

impl Reader<'_> {
    pub(super) fn term(&mut self) -> io::Result<Term> {
        Ok(Term { col: self.size()?, degree: self.size()? })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn bytes(order: &Order) -> Vec<u8> {
        let mut bytes = Vec::new();
        write(&mut Writer(&mut bytes), order).unwrap();
        bytes
    }

    #[test]
    fn an_order_keeps_its_comparisons() {
        let sage = Order::shifted(&[2, -1, 0, 2], Convention::Sage);
        let extreme =
            Order::shifted(&[i64::MIN, 3, i64::MAX, 0, i64::MAX - 2], Convention::Middeke);
        let stacked = Order::pot(2).above(&sage).above(&Order::top(2));
        let mixed = stacked.permuted(&[7, 2, 0, 5, 3, 1, 6, 4]).unwrap();
        for order in [Order::pot(0), Order::pot(3), Order::top(3), sage, extreme, stacked, mixed] {
            let copy = read(&mut Reader(&mut &bytes(&order)[..])).unwrap();
            let terms = (0..order.ncols() * 6).map(|k| Term { col: k / 6, degree: k % 6 });
            for a in terms.clone() {
                assert!(terms.clone().all(|b| order.cmp(a, b) == copy.cmp(a, b)), "{order:?}");
            }
            assert_eq!(bytes(&copy), bytes(&order));
        }
    }
}
