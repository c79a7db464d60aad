//! Buffers of values, which each thread recycles.
//!
//! An image modulo one prime needs thousands of aligned buffers for a moment. From the allocator
//! they cost a quarter of its time, in page faults and split blocks.

use std::cell::RefCell;
use std::ops::{Deref, DerefMut};

use crate::Values;

/// The most groups that a thread keeps: 64 MiB.
const KEPT: usize = 1 << 17;

#[derive(Default)]
struct Pool {
    /// By size class, of which there are four to an octave.
    classes: Vec<Vec<Vec<Values>>>,
    groups: usize,
}

thread_local!(static POOL: RefCell<Pool> = RefCell::default());

/// The class of a length, and the length of that class's buffers.
fn class(len: usize) -> (usize, usize) {
    let shift = len.max(4).ilog2() - 2;
    let steps = len.div_ceil(1 << shift);
    (4 * shift as usize + steps, steps << shift)
}

/// A slice of [`Values`].
#[derive(Debug, Default)]
pub struct Samples {
    buffer: Vec<Values>,
    len: usize,
}

impl Samples {
    /// `len` groups, to be overwritten: their content is arbitrary.
    pub fn blank(len: usize) -> Self {
        let (class, capacity) = class(len);
        let recycled = POOL.try_with(|pool| {
            let mut pool = pool.borrow_mut();
            let buffer = pool.classes.get_mut(class)?.pop()?;
            pool.groups -= capacity;
            Some(buffer)
        });
        Self {
            buffer: recycled.ok().flatten().unwrap_or_else(|| vec![Values::default(); capacity]),
            len,
        }
    }
}

impl Drop for Samples {
    fn drop(&mut self) {
        if self.len == 0 {
            return;
        }
        let (class, capacity) = class(self.len);
        // This fails only while the thread ends, and then the buffer is freed.
        let _ = POOL.try_with(|pool| {
            let mut pool = pool.borrow_mut();
            if pool.groups + capacity <= KEPT {
                pool.groups += capacity;
                if pool.classes.len() <= class {
                    pool.classes.resize_with(class + 1, Vec::new);
                }
                pool.classes[class].push(std::mem::take(&mut self.buffer));
            }
        });
    }
}

impl Clone for Samples {
    fn clone(&self) -> Self {
        let mut copy = Self::blank(self.len);
        copy.clone_from_slice(self);
        copy
    }
}

impl Deref for Samples {
    type Target = [Values];

    #[inline]
    fn deref(&self) -> &[Values] {
        &self.buffer[..self.len]
    }
}

impl DerefMut for Samples {
    #[inline]
    fn deref_mut(&mut self) -> &mut [Values] {
        &mut self.buffer[..self.len]
    }
}
