"""How long the review's page takes from an answer to the next question.

    python benchmarks/review_speed.py MODEL REPOSITORY [--earlier 10000]

In each view it accepts the proposals through the page's server, and times the two requests that the
page makes. The file begins with `--earlier` answers that accept the proposals for random names.
"""

import argparse
import random
import statistics
import tempfile
import time
from pathlib import Path
from threading import Thread

import requests
import spacy
from common import print_table

from spacy_conceptner.api.review_page import questions_of
from spacy_conceptner.corpus.parallel.workers import seldom_collected
from spacy_conceptner.formats.answers import Answer, Answers, AnswersFile
from spacy_conceptner.tools.review.page.desk import Desk
from spacy_conceptner.tools.review.page.routes import routes
from spacy_conceptner.tools.review.page.server import open_server
from spacy_conceptner.tools.review.page.training import Training
from spacy_conceptner.tools.review.questions import Questions

# For each view: the key of the question in its reply, and the keys that accept the question.
VIEWS = {
    "question": ("question", ["name", "label"]),
    "sentence": ("sentence", ["text", "spans"]),
    "sample": ("sentence", ["text", "spans", "sample"]),
}
# The next round of sentences is chosen while the user reads.
READING_SECONDS = 1


def earlier_answers(questions: Questions, count: int) -> list[Answer]:
    questions.update(Answers())
    names = questions.names
    return [
        Answer(name, label, seen=tuple(names.text.sentence(*span)[1] for span in spans))
        for name, label, spans, _ in map(
            questions.about, random.Random(0).sample(names.names, count)
        )
    ]


def measure(session: requests.Session, address: str, view: str, count: int) -> list[str]:
    key, kept = VIEWS[view]
    began = time.process_time()
    reply = session.get(f"{address}api/{view}").json()
    first, times, waits = time.process_time() - began, [], []
    while reply[key] and len(times) < count:
        time.sleep(READING_SECONDS if view == "sentence" else 0)
        began, seen = time.process_time(), {"tab": "a", "version": reply["version"]}
        clock = time.perf_counter()
        answer = {name: reply[key][name] for name in kept}
        session.post(f"{address}api/record", params=seen, json=[answer]).raise_for_status()
        reply = session.get(f"{address}api/{view}", params=seen).json()
        times.append(time.process_time() - began)
        waits.append(time.perf_counter() - clock)
    seconds = first, statistics.median(times), max(times), statistics.median(waits), max(waits)
    return [view, *(f"{1000 * s:.0f}" for s in seconds)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("model")
    parser.add_argument("repository", type=Path)
    parser.add_argument("--answers", type=int, default=100)
    parser.add_argument("--earlier", type=int, default=10_000)
    args = parser.parse_args()
    questions = questions_of(nlp := spacy.load(args.model), args.repository)
    print(f"{len(questions.names.text.tokens):,} tokens, {len(questions.names):,} names")
    print(f"Starting took {time.process_time():.0f} s of CPU time")
    with tempfile.TemporaryDirectory() as folder, requests.Session() as session:
        file = AnswersFile(Path(folder, "answers.jsonl"))
        file.append(earlier_answers(questions, args.earlier))
        desk = Desk(nlp, questions, file, None)
        server, address = open_server(routes(desk, Training(desk, ""), ""), 0)
        Thread(target=server.serve_forever, daemon=True).start()
        session.trust_env = False
        rows = (measure(session, address, view, args.answers) for view in VIEWS)
        with seldom_collected():  # as the command serves
            print_table(
                ["View", "First, CPU ms", "Median", "Longest", "Median, clock ms", "Longest"], rows
            )
        server.shutdown()


if __name__ == "__main__":
    main()
