//! Integers cross as bytes. Decimal text would be quadratic, and Python limits its length.

use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyInt};
use rug::Integer;
use rug::integer::Order;

pub(crate) fn to_python<'py>(py: Python<'py>, n: &Integer) -> PyResult<Bound<'py, PyAny>> {
    if let Some(small) = n.to_i64() {
        return Ok(PyInt::new(py, small).into_any());
    }
    let bytes = PyBytes::new_with(py, 8 * n.significant_digits::<u64>(), |bytes| {
        let words = bytes.chunks_exact_mut(8).zip(n.to_digits::<u64>(Order::Lsf));
        words.for_each(|(chunk, word)| chunk.copy_from_slice(&word.to_le_bytes()));
        Ok(())
    })?;
    let size = py
        .get_type::<PyInt>()
        .call_method1(intern!(py, "from_bytes"), (bytes, intern!(py, "little")))?;
    if n.is_negative() { size.neg() } else { Ok(size) }
}

pub(crate) fn from_python(n: &Bound<'_, PyInt>) -> PyResult<Integer> {
    if let Ok(small) = n.extract::<i64>() {
        return Ok(small.into());
    }
    let py = n.py();
    let bits: usize = n.call_method0(intern!(py, "bit_length"))?.extract()?;
    let args = (bits.div_ceil(8), intern!(py, "little"));
    let bytes = n.abs()?.call_method1(intern!(py, "to_bytes"), args)?;
    let size = Integer::from_digits(bytes.cast::<PyBytes>()?.as_bytes(), Order::Lsf);
    Ok(if n.lt(0)? { -size } else { size })
}
