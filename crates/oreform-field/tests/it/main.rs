//! Laws of the rings, and each fast kernel against a naive one.

mod kernels;
mod laws;
mod naive;
