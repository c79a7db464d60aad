//! Dense linear algebra over Z_p and k(z).
#![forbid(unsafe_code)]
