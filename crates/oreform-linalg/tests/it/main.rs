//! Tests of linear algebra.

mod elimination;
mod solvers;
