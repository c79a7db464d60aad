//! Inputs that fuzzing has found.
