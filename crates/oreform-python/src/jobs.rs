//! The jobs, under the settings of one call.

use std::path::PathBuf;

use oreform::{
    Algorithm, Checkpoint, Common, Convention, Error, Event, Form, MemoryLimit, Notice, Options,
    Side, Uncouple,
};
use pyo3::prelude::*;

use crate::answer::Answer;
use crate::error::bad_input;
use crate::matrix::Matrix;
use crate::running::{Link, News, watch};

#[pyclass(frozen, module = "oreform._native")]
pub(crate) struct Jobs {
    algorithm: Algorithm,
    threads: usize,
    seed: u64,
    max_memory: Option<u64>,
    checkpoint: Option<PathBuf>,
    /// Takes the phase, the primes done and needed, and the answer's bytes.
    progress: Option<Py<PyAny>>,
}

/// A Popov form's shift and convention; `None` for the Hermite form.
type Order = Option<(Vec<i64>, String)>;

fn side(right: bool) -> Side {
    if right { Side::Right } else { Side::Left }
}

fn form(order: Order, columns: bool) -> PyResult<Form> {
    let form = match order {
        None => Form::hermite(),
        Some((shift, name)) if name == "middeke" => Form::shifted_popov(shift, Convention::Middeke),
        Some((shift, name)) if name == "sage" => Form::shifted_popov(shift, Convention::Sage),
        Some(_) => return Err(bad_input("convention must be 'middeke' or 'sage'")),
    };
    Ok(form.with_side(side(columns)))
}

fn unwrapped(matrices: Vec<Matrix>) -> Vec<oreform::Matrix> {
    matrices.into_iter().map(|matrix| matrix.0).collect()
}

impl Jobs {
    fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        job: impl FnOnce(&Options<'_>) -> Result<T, Error> + Send + 'static,
    ) -> PyResult<T> {
        let limit = self.max_memory.or_else(|| Some(MemoryLimit::of_process()?.bytes));
        let (algorithm, seed, folder) = (self.algorithm, self.seed, self.checkpoint.clone());
        let work = move |link: &Link| {
            let options = Options::new().with_algorithm(algorithm).with_seed(seed);
            let options = options.with_max_memory(limit.unwrap_or(u64::MAX)).with_observer(link);
            let Some(folder) = folder else { return job(&options) };
            let report = |notice| link.send(News::Checkpoint(notice));
            job(&options.with_scheduler(&Checkpoint::open(folder)?.with_notices(&report)))
        };
        let mut state = ("images", 0, None, None);
        let hear = |news| {
            match news {
                News::Progress(Event::Phase(phase)) => state.0 = phase.name(),
                News::Progress(Event::Primes { done, total }) => (state.1, state.2) = (done, total),
                News::Progress(Event::Size { bytes }) => state.3 = Some(bytes),
                News::Progress(_) | News::Checkpoint(Notice::Restored(_)) => return Ok(()),
                News::Checkpoint(notice) => {
                    let args = (notice.to_string(), py.None(), 2);
                    return py.import("warnings")?.call_method1("warn", args).map(drop);
                }
            }
            self.progress.iter().try_for_each(|progress| progress.call1(py, state).map(drop))
        };
        watch(py, self.threads, self.progress.is_some(), hear, work)
    }
}

#[pymethods]
impl Jobs {
    #[new]
    fn new(
        algorithm: &str,
        threads: usize,
        seed: u64,
        max_memory: Option<u64>,
        checkpoint: Option<PathBuf>,
        progress: Option<Py<PyAny>>,
    ) -> PyResult<Self> {
        let algorithm = match algorithm {
            "auto" => Algorithm::Auto,
            "euclid" => Algorithm::Euclid,
            "linear-system" => Algorithm::LinearSystem,
            "fglm" => Algorithm::Fglm,
            _ => return Err(bad_input("algorithm must be auto, euclid, linear-system or fglm")),
        };
        Ok(Self { algorithm, threads, seed, max_memory, checkpoint, progress })
    }

    fn normal_form(
        &self,
        py: Python<'_>,
        a: Matrix,
        order: Order,
        columns: bool,
        transform: bool,
    ) -> PyResult<Answer> {
        let form = form(order, columns)?.with_transform(transform);
        self.run(py, move |options| a.0.normal_form(&form, options).map(Answer))
    }

    fn rank(&self, py: Python<'_>, a: Matrix) -> PyResult<usize> {
        self.run(py, move |options| a.0.rank(options))
    }

    fn kernel(&self, py: Python<'_>, a: Matrix, order: Order, columns: bool) -> PyResult<Answer> {
        let form = form(order, columns)?;
        self.run(py, move |options| a.0.kernel(&form, options).map(Answer))
    }

    fn inverse(&self, py: Python<'_>, a: Matrix) -> PyResult<Answer> {
        self.run(py, move |options| a.0.inverse(options).map(Answer))
    }

    fn jacobson(&self, py: Python<'_>, a: Matrix, transform: bool) -> PyResult<Answer> {
        self.run(py, move |options| a.0.jacobson(transform, options).map(Answer))
    }

    fn solve(&self, py: Python<'_>, a: Matrix, b: Matrix, left: bool) -> PyResult<Answer> {
        self.run(py, move |options| a.0.solve(&b.0, side(!left), options).map(Answer))
    }

    fn common(
        &self,
        py: Python<'_>,
        name: &str,
        operands: Vec<Matrix>,
        cofactors: bool,
    ) -> PyResult<Answer> {
        let common = match name {
            "gcrd" => Common::Gcrd,
            "lclm" => Common::Lclm,
            "gcld" => Common::Gcld,
            "lcrm" => Common::Lcrm,
            _ => return Err(bad_input("expected gcrd, lclm, gcld or lcrm")),
        };
        self.run(py, move |options| common.of(&unwrapped(operands), cofactors, options).map(Answer))
    }

    fn uncouple(
        &self,
        py: Python<'_>,
        a: Matrix,
        unknown: Option<usize>,
        rhs: Option<Matrix>,
        inputs: bool,
    ) -> PyResult<Answer> {
        self.run(py, move |options| {
            let request = unknown.into_iter().fold(Uncouple::new(), Uncouple::with_unknown);
            let request = match rhs {
                None => request,
                Some(b) if inputs => request.with_inputs(&b.0),
                Some(b) => request.with_functions(&b.0),
            };
            a.0.uncouple(&request, options).map(Answer)
        })
    }

    fn verify(&self, py: Python<'_>, answer: Answer, inputs: Vec<Matrix>) -> PyResult<()> {
        self.run(py, move |options| answer.0.verify(&unwrapped(inputs), options))
    }
}
