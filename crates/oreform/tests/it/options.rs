//! Observers, pools and limits.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

use oreform::{ErrorKind, Event, Form, Matrix, Observer, Options};

use crate::{failure, matrix, options};

fn example() -> Matrix {
    matrix(include_str!("../cases/differential-square.ore"))
}

#[test]
fn the_callers_pool_does_the_work() {
    struct Threads(Mutex<Vec<Option<String>>>);
    impl Observer for Threads {
        fn notify(&self, _: Event) {
            self.0.lock().unwrap().push(std::thread::current().name().map(String::from));
        }
    }
    let pool = rayon::ThreadPoolBuilder::new().thread_name(|_| "ours".into()).build().unwrap();
    let threads = Threads(Mutex::default());
    example().hermite(&Options::new().with_pool(&pool).with_observer(&threads)).unwrap();
    let mut names = threads.0.into_inner().unwrap();
    names.dedup();
    assert_eq!(names, [Some("ours".into())]);
}

#[test]
fn an_observer_cancels_a_running_job() {
    struct Impatient(AtomicBool);
    impl Observer for Impatient {
        fn notify(&self, _: Event) {
            self.0.store(true, Ordering::Relaxed);
        }
        fn cancelled(&self) -> bool {
            self.0.load(Ordering::Relaxed)
        }
    }
    let observer = Impatient(AtomicBool::new(false));
    let outcome = example().hermite(&Options::new().with_observer(&observer));
    assert_eq!(failure(outcome), ErrorKind::Cancelled);
}

#[test]
fn a_memory_limit_reports_the_need() {
    let error = example().hermite(&options().with_max_memory(100)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
    assert!(error.memory_needed() > Some(100));
}

#[test]
fn threads_and_seeds_change_nothing() {
    let form = Form::hermite().with_transform(true);
    let expected = example().normal_form(&form, &options()).unwrap();
    for n in [1, 3] {
        let options = Options::new().with_threads(n).with_seed(n as u64);
        assert_eq!(example().normal_form(&form, &options).unwrap(), expected);
    }
}
