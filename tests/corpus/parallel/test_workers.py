import gc
import operator
import os
import subprocess
import sys
import threading
from itertools import count, islice

import psutil
import pytest
from helpers.commands import python

from spacy_conceptner import ConceptnerError
from spacy_conceptner.corpus.parallel.workers import MANY_TASKS, Workers, seldom_collected


@pytest.mark.parametrize("processes", [1, 2])
def test_results_stream_in_order(processes):
    with Workers(processes) as workers:
        assert list(islice(workers.map(abs, count(0, -1)), 20)) == list(range(20))


def test_no_thread_of_the_pool_outlives_it(monkeypatch):
    run = threading.Thread.run

    def linger(thread):  # as on a busy machine
        run(thread)
        threading.Event().wait(0.3 * (thread.name == "QueueFeederThread"))

    monkeypatch.setattr(threading.Thread, "run", linger)
    before = set(threading.enumerate())
    with Workers(2) as workers:
        assert list(workers.map(abs, [-1, -2])) == [1, 2]
    assert set(threading.enumerate()) <= before


def test_a_worker_that_dies_is_reported():
    with Workers(2) as workers, pytest.raises(ConceptnerError, match="fewer --workers"):
        list(workers.map(os._exit, [1, 1]))


def test_at_least_one_worker_is_needed():
    with pytest.raises(ConceptnerError, match="--workers is 0"):
        Workers(0)


@pytest.mark.parametrize("enabled", [True, False])
def test_the_garbage_collector_is_left_as_it_was(enabled):
    (gc.enable if enabled else gc.disable)()
    try:
        with pytest.raises(ZeroDivisionError):
            list(Workers(1).map(lambda n: 1 / n, [0]))
        assert gc.isenabled() == enabled
    finally:
        gc.enable()


def test_a_stopped_pool_starts_anew():
    with Workers(2) as workers:
        first = set(workers.map(operator.call, [os.getpid] * 2))
        workers.stop()
        assert not any(map(psutil.pid_exists, first))
        assert first.isdisjoint(workers.map(operator.call, [os.getpid] * 2))


def test_workers_end_after_many_tasks_and_stay_after_few():
    with Workers(2) as workers:
        few = set(workers.map(operator.call, [os.getpid] * 2))
        assert all(map(psutil.pid_exists, few))
        many = set(workers.map(operator.call, [os.getpid] * MANY_TASKS))
        assert not any(map(psutil.pid_exists, many))


def test_the_collector_gets_its_thresholds_back():
    before = gc.get_threshold()
    with pytest.raises(KeyError), seldom_collected():
        assert gc.get_threshold()[0] > before[0]
        raise KeyError
    assert gc.get_threshold() == before


def test_the_passes_after_ingest_need_no_spacy():
    """It imports torch, and would be much of a worker's memory."""
    modules = [
        "corpus.repository.index",
        "learners.methods.concept.span_labeller",
        "learners.hmm.train.shard_counts",
    ]
    imports = "".join(f"import spacy_conceptner.{module}; " for module in modules)
    subprocess.run(
        [sys.executable, "-c", f"{imports}import sys; sys.exit('spacy' in sys.modules)"], check=True
    )


def test_a_progress_bar_in_a_worker_leaves_no_warning_at_exit(tmp_path):
    (tmp_path / "bars.py").write_text(
        "from tqdm import tqdm\ndef total(n): return sum(tqdm(range(n), disable=True))"
    )
    code = """
from bars import total
from spacy_conceptner.corpus.parallel.workers import Workers
with Workers(2) as workers:
    print(list(workers.map(total, [3, 4])))
"""
    run = python("-c", code, cwd=tmp_path)
    assert (run.stdout, run.stderr) == ("[3, 6]\n", "")


@pytest.mark.parametrize("processes", [1, 2])
def test_torch_has_one_thread_in_every_task(processes, tmp_path):
    (tmp_path / "late.py").write_text(
        "def threads(_):\n    import torch\n    torch.ones(10**6).sum()\n"
        "    return torch.get_num_threads()"
    )
    code = f"""
import torch
from late import threads
from spacy_conceptner.corpus.parallel.workers import Workers
torch.set_num_threads(2)
with Workers({processes}) as workers:
    print(list(workers.map(threads, range(3))), torch.get_num_threads())
"""
    run = python("-c", code, cwd=tmp_path, env={"OMP_NUM_THREADS": "2"})
    assert run.stdout == "[1, 1, 1] 2\n"


def test_a_worker_ends_with_its_parent_where_it_keeps_the_parents_id():
    """As on Windows."""
    code = """
import os, sys
from spacy_conceptner.corpus.parallel.workers import _end_with_parent
sys.platform, os.getppid = "win32", lambda: int(sys.argv[1])
print(flush=True)
_end_with_parent(int(sys.argv[1]))
"""
    with (
        subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as parent,
        subprocess.Popen(
            [sys.executable, "-c", code, str(parent.pid)], stdout=subprocess.PIPE
        ) as worker,
    ):
        try:
            worker.stdout.readline()
            with pytest.raises(subprocess.TimeoutExpired):
                worker.wait(0.5)
            parent.kill()
            parent.wait()
            assert worker.wait(60) == 1
        finally:
            worker.kill()
