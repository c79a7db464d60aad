//! `--format summary`: what the answer is like, and where the time went.

use std::io;
use std::time::Duration;

use oreform::Answer;
use oreform_field::Kernel;

use crate::log::Log;
use crate::memory::show_size;
use crate::output::Sink;

pub(crate) fn write(answer: &Answer, log: &Log, sink: &mut Sink) -> io::Result<()> {
    if let (Some(rank), Some(pivots)) = (answer.rank(), answer.pivots()) {
        writeln!(sink, "rank: {rank}\npivots: {pivots:?}")?;
    }
    if let Some(degrees) = answer.pivot_degrees() {
        writeln!(sink, "pivot degrees: {degrees:?}")?;
    }
    for (name, matrix) in answer.matrices() {
        let ((rows, cols), size, ring) = (matrix.shape(), matrix.size(), matrix.ring());
        writeln!(
            sink,
            "{name}: {rows}x{cols}, degree {} in {} and {} in {}, {} integers of up to {} bits, {}",
            matrix.degree().unwrap_or(0),
            ring.operator_name(),
            size.degree,
            ring.variable_name(),
            size.integers,
            size.bits,
            show_size(size.bytes),
        )?;
    }
    let state = log.state();
    let route =
        if state.route.is_empty() { "already reduced".into() } else { state.route.join(", ") };
    writeln!(sink, "route: {route}")?;
    writeln!(sink, "instructions: {}", Kernel::current().name())?;
    writeln!(sink, "threads: {}", rayon::current_num_threads())?;
    let total: Duration = state.times.iter().map(|(_, time)| *time).sum();
    for (phase, time) in state.times.iter().chain([&("total", total)]) {
        writeln!(sink, "time {phase}: {:.6} s", time.as_secs_f64())?;
    }
    Ok(())
}
