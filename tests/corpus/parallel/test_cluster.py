"""A real Dask scheduler and two workers, on loopback."""

import json
import os
import site
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import pytest
from distributed import Client
from helpers import ROOT, precision, toy
from spacy.language import Language

import spacy_conceptner
from spacy_conceptner import ConceptnerError, ConceptnerWarning
from spacy_conceptner.corpus.parallel.cluster import Cluster
from spacy_conceptner.corpus.repository import ingest
from spacy_conceptner.formats.records import Record
from spacy_conceptner.tools.export import spans

DASK = [sys.executable, "-m", "dask"]
LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    """The scheduler's address, and each worker's process by its address."""
    folder = tmp_path_factory.mktemp("dask")
    where = ["--scheduler-file", str(folder / "scheduler.json")]
    with ExitStack() as stack:

        def start(*arguments):
            command = [*DASK, *arguments, *LOOPBACK, *where]
            process = stack.enter_context(subprocess.Popen(command, cwd=folder))
            stack.callback(process.kill)
            return process

        start("scheduler", "--port", "0")
        workers = [start("worker", "--nthreads", "1", "--no-nanny") for _ in range(2)]
        with Client(scheduler_file=where[1], timeout=120, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=120)
            by_pid = {worker.pid: worker for worker in workers}
            processes = {address: by_pid[pid] for address, pid in client.run(os.getpid).items()}
        yield json.loads((folder / "scheduler.json").read_text())["address"], processes


def stored(nlp):
    return [component.to_bytes() for _, component in nlp.pipeline]


def test_a_folder_that_the_workers_cannot_see_is_refused(cluster, tmp_path):
    with Cluster(1, cluster[0]) as workers, pytest.raises(ConceptnerError, match="cannot see"):
        workers.require_reach(tmp_path / "elsewhere")


def test_an_address_that_is_none_is_refused():
    with pytest.raises(ConceptnerError, match="Cannot reach a Dask scheduler"):
        Cluster(1, "nonsense://127.0.0.1:1")


def test_the_model_equals_the_local_one(cluster, order_nlp, monkeypatch):
    monkeypatch.setattr(ingest, "SHARD_CHARACTERS", 10_000)
    nlp = spacy_conceptner.train(toy.texts(), toy.SEEDS, parser="none", scheduler=cluster[0])
    assert stored(nlp) == stored(order_nlp)


def test_tags_and_exports_equal_the_local_ones(
    cluster, order_nlp, parsed_nlp, parsed_repository, tmp_path, monkeypatch
):
    monkeypatch.setattr(spans, "TASK_TEXTS", 60)
    texts = toy.texts(130, seed=4)

    def results(**where):
        spacy_conceptner.export(order_nlp, texts, output=tmp_path / "a.conll", **where)
        return [
            spacy_conceptner.tag(order_nlp, texts, confidence=True, **where),
            spacy_conceptner.export(order_nlp, texts, format="mentions", **where),
            spacy_conceptner.export(parsed_nlp, parsed_repository.folder, **where),
            (tmp_path / "a.conll").read_bytes(),
        ]

    local = results()
    assert all(local)
    monkeypatch.setattr(Language, "pipe", None)  # so nothing can be tagged in this process
    assert results(scheduler=cluster[0]) == local


def test_the_teacher_runs_on_the_cluster(cluster, teacher_bits):
    with Client(cluster[0], set_as_default=False) as client:
        client.run(site.addsitedir, str(ROOT / "tests"))  # so that the workers find `helpers`
        client.run(precision.set_bits, teacher_bits)
    texts = [f"We read about {name} again." for name in ("Saturn", "Neptune", "Kenya", "Brazil")]
    seeds = {"PLANET": ["planet"], "COUNTRY": ["country"]}
    options = {"parser": "none", "teacher": "default", "scheduler": cluster[0]}
    with pytest.warns(ConceptnerWarning, match="never occur"):
        nlp = spacy_conceptner.train(texts, seeds, **options)
    assert toy.entities(nlp(texts[0])) == [("Saturn", "PLANET")]


def test_and_also_when_a_busy_worker_is_killed(cluster, order_nlp, tmp_path, monkeypatch):
    address, processes = cluster
    monkeypatch.setattr(ingest, "SHARD_CHARACTERS", 2_000)
    monkeypatch.chdir(tmp_path)
    records = [Record(number, text) for number, text in enumerate(toy.texts(), 1)]
    folder = tmp_path / "repository"

    def kill_midway(client):
        for _ in range(6000):
            busy = [worker for worker, tasks in client.processing().items() if tasks]
            if busy and len(list(folder.glob("documents/*.parquet"))) > 3:
                processes[busy[0]].kill()
                return
            time.sleep(0.01)

    with Cluster(1, address) as workers, ThreadPoolExecutor() as thread:
        thread.submit(kill_midway, workers.client)
        relative = folder.relative_to(tmp_path)
        ingest.ingest(records, relative, parser="none", lang="en", workers=workers)
        assert len(workers.client.nthreads()) == 1
    nlp = spacy_conceptner.train(folder, toy.SEEDS, scheduler=address)
    assert stored(nlp) == stored(order_nlp)
