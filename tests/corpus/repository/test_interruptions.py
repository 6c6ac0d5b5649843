"""Real ingests, stopped by real signals."""

import os
import signal
import subprocess
import sys
import time

import psutil
import pytest
from helpers import toy

import spacy_conceptner

# The command with small shards, whose corpus stalls after a given number of texts.
INGEST = """
import signal, sys, time
from spacy_conceptner.corpus.repository import opening
from spacy_conceptner.cli import main
from spacy_conceptner.corpus.repository import ingest

def read_corpus(*arguments, read=opening.read_corpus, stall=int(sys.argv.pop())):
    for number, record in enumerate(read(*arguments)):
        time.sleep(600 * (number == stall))
        yield record

ingest.SHARD_CHARACTERS, opening.read_corpus = 2_000, read_corpus
signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job starts without it
main()
"""


def start(corpus, folder, stall):
    options = [corpus, "--parser", "none", "--workers", "2", "--output", folder, str(stall)]
    command = [sys.executable, "-c", INGEST, "ingest", *options]
    return psutil.Popen(command, stderr=subprocess.PIPE, start_new_session=True)


def wait_until(condition):
    for _ in range(1200):
        if condition():
            return
        time.sleep(0.1)
    raise TimeoutError


def is_alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


@pytest.mark.parametrize("stop", ["kill", "terminate", "ctrl-c"])
def test_no_worker_is_left_and_the_resumed_ingest_gives_the_same_model(
    stop, tmp_path, corpus_file, order_nlp
):
    folder = tmp_path / "repository"
    with start(corpus_file, folder, stall=100) as ingest:
        wait_until(lambda: len(list(folder.glob("documents/*.parquet"))) > 3)
        workers = ingest.children(recursive=True)
        os.killpg(ingest.pid, signal.SIGINT) if stop == "ctrl-c" else getattr(ingest, stop)()
        assert ingest.wait(120) != 0
        assert len(workers) >= 2
        wait_until(lambda: not any(map(is_alive, workers)))
        assert stop == "kill" or b"Traceback" not in ingest.stderr.read()
    done = {path: path.stat().st_mtime_ns for path in folder.glob("documents/*.parquet")}

    with start(corpus_file, folder, stall=-1) as ingest:
        assert b"Error" not in ingest.communicate()[1]
    assert done == {path: path.stat().st_mtime_ns for path in done}
    nlp = spacy_conceptner.train(folder, toy.SEEDS, workers=1)
    for name, component in nlp.pipeline:
        assert component.to_bytes() == order_nlp.get_pipe(name).to_bytes()
