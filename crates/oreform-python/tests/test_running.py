"""Progress, limits, checkpoints, Ctrl-C, threads and processes."""

import multiprocessing
import signal
import sys
import threading

import pytest

import oreform


class Stop(Exception):
    pass


def stop(progress):
    if progress.primes_done >= 3:
        raise Stop


def test_progress_comes_on_the_calling_thread(dense):
    seen = []
    dense(4, 2, 2).hermite(progress=lambda p: seen.append((p, threading.get_ident())), threads=2)
    assert {thread for _, thread in seen} == {threading.get_ident()}
    assert {"images", "lift", "proof"} <= {p.phase for p, _ in seen}
    assert any(p.primes_done == p.primes_total and p.answer_bytes for p, _ in seen)


def test_a_stopped_job_resumes_from_its_checkpoint(dense, tmp_path):
    a = dense(5, 2, 2)
    with pytest.raises(Stop):
        a.hermite(checkpoint=tmp_path, progress=stop)
    saved = sorted(tmp_path.glob("*/*.img"))
    assert len(saved) >= 3
    assert a.hermite(checkpoint=tmp_path) == a.hermite()
    saved[0].write_bytes(saved[0].read_bytes()[:-1])
    with pytest.warns(UserWarning, match="damaged"):
        assert a.hermite(checkpoint=str(tmp_path)) == a.hermite()
    with pytest.raises(oreform.StorageError):
        a.hermite(checkpoint=saved[0])


def test_the_memory_limit(dense):
    with pytest.raises(oreform.LimitError) as caught:
        dense(6, 3, 3).hermite(max_memory=10**6)
    assert caught.value.memory_needed > 10**6


def test_other_threads_run_and_ctrl_c_ends_a_job(dense):
    # Euclid's algorithm would not finish on this input. With so long a switch interval, the other
    # thread gets to send its signal only if the job lets go of the GIL.
    a, started = dense(8, 3, 3), threading.Event()

    def interrupt():
        started.wait()
        signal.raise_signal(signal.SIGINT)

    other, interval = threading.Thread(target=interrupt), sys.getswitchinterval()
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    other.start()
    sys.setswitchinterval(1000)
    try:
        with pytest.raises(KeyboardInterrupt):
            a.hermite(algorithm="euclid", progress=lambda _: started.set())
    finally:
        sys.setswitchinterval(interval)
        signal.signal(signal.SIGINT, handler)
        other.join()
    assert a.rank() == 8


def test_a_callback_may_use_the_library(dense):
    a, ranks = dense(3, 1, 1), set()
    a.hermite(threads=1, progress=lambda _: ranks.add(a.rank(threads=1)))
    assert ranks == {3}


@pytest.mark.skipif(sys.platform != "linux", reason="needs fork")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_process_can_compute(dense):
    a = dense(4, 2, 2)
    h = a.hermite()
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(oreform.Matrix.hermite, [a]).get(timeout=120) == h
