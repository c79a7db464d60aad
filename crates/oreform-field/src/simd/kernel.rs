//! The choice of instruction set.

use std::sync::OnceLock;

/// An instruction set for the arithmetic modulo p. Results do not depend on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kernel {
    /// Plain 64-bit arithmetic, on any processor.
    Portable,
    /// AVX2 with FMA, in double precision.
    Avx2,
    /// AVX-512 with 52-bit integer multiply-adds.
    Avx512Ifma,
}

/// A value of `OREFORM_KERNEL` that names no kernel of this processor.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("OREFORM_KERNEL is `{name}`, but this processor runs only: {available}")]
pub struct UnknownKernel {
    name: String,
    available: String,
}

impl Kernel {
    /// The kernels that this processor runs, slowest first.
    pub fn available() -> Vec<Self> {
        let all = [Self::Portable, Self::Avx2, Self::Avx512Ifma];
        all.into_iter().filter(|kernel| kernel.is_available()).collect()
    }

    /// The name in `OREFORM_KERNEL`: `portable`, `avx2` or `avx512-ifma`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Portable => "portable",
            Self::Avx2 => "avx2",
            Self::Avx512Ifma => "avx512-ifma",
        }
    }

    /// The kernel that the environment variable `OREFORM_KERNEL` names, or else the fastest.
    pub fn from_env() -> Result<Self, UnknownKernel> {
        let name = std::env::var_os("OREFORM_KERNEL").unwrap_or_default();
        let available = Self::available();
        let chosen = available.iter().rfind(|kernel| name.is_empty() || name == kernel.name());
        chosen.copied().ok_or_else(|| UnknownKernel {
            name: name.to_string_lossy().into_owned(),
            available: available.iter().map(|k| k.name()).collect::<Vec<_>>().join(", "),
        })
    }

    /// The kernel of new fields: [`from_env`](Self::from_env), or the portable one if that fails.
    pub fn current() -> Self {
        static CURRENT: OnceLock<Kernel> = OnceLock::new();
        *CURRENT.get_or_init(|| Self::from_env().unwrap_or(Self::Portable))
    }

    pub(crate) fn is_available(self) -> bool {
        match self {
            Self::Portable => true,
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 => is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma"),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512Ifma => {
                is_x86_feature_detected!("avx512f")
                    && is_x86_feature_detected!("avx512dq")
                    && is_x86_feature_detected!("avx512ifma")
            }
            #[cfg(not(target_arch = "x86_64"))]
            _ => false,
        }
    }
}
