"""How long the review's page takes from an answer to the next question.

    python benchmarks/review_speed.py MODEL REPOSITORY

It accepts each proposal through the page's server, and times the two requests that the page makes.
"""

import argparse
import statistics
import tempfile
import time
from pathlib import Path
from threading import Thread

import requests
import spacy

from spacy_conceptner.corpus.parallel.workers import Workers
from spacy_conceptner.corpus.repository.store import Repository
from spacy_conceptner.formats.answers import AnswersFile
from spacy_conceptner.tools.review.page.desk import Desk
from spacy_conceptner.tools.review.page.routes import routes
from spacy_conceptner.tools.review.page.server import open_server
from spacy_conceptner.tools.review.page.training import Training
from spacy_conceptner.tools.review.questions import Questions
from spacy_conceptner.tools.review.tagging import questions_about

CLOCKS = {"wall": time.perf_counter, "CPU": time.process_time}


def measure(questions: Questions, count: int) -> None:
    with tempfile.TemporaryDirectory() as folder, requests.Session() as session:
        desk = Desk(questions, AnswersFile(Path(folder, "answers.jsonl")), None)
        server, address = open_server(routes(desk, Training(desk, ""), ""), 0)
        Thread(target=server.serve_forever, daemon=True).start()
        session.trust_env = False
        question = session.get(f"{address}api/question").json()["question"]
        times = {name: [] for name in CLOCKS}
        while question and len(times["CPU"]) < count:
            began = {name: clock() for name, clock in CLOCKS.items()}
            answer = {"name": question["name"], "label": question["label"]}
            session.post(f"{address}api/record", json=[answer]).raise_for_status()
            question = session.get(f"{address}api/question").json()["question"]
            for name, clock in CLOCKS.items():
                times[name].append(1000 * (clock() - began[name]))
        server.shutdown()
    for name, own in times.items():
        print(f"{name}: median {statistics.median(own):.0f} ms, longest {max(own):.0f} ms")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("model")
    parser.add_argument("repository", type=Path)
    parser.add_argument("--answers", type=int, default=300)
    args = parser.parse_args()
    repository = Repository(args.repository, Workers(1))
    questions = questions_about(spacy.load(args.model), repository)
    print(f"{repository.manifest.tokens:,} tokens, {len(questions.names):,} names")
    print(f"Starting took {time.process_time():.0f} s of CPU time")
    measure(questions, args.answers)


if __name__ == "__main__":
    main()
