"""The process that the review's page trains in. It reads the keywords of `train` as JSON."""

import json
import logging
import os
import signal
import sys
import time
import warnings
from contextlib import suppress
from threading import Thread

from spacy_conceptner.errors import ConceptnerError, ConceptnerWarning
from spacy_conceptner.tools.review.page.training import HEARTBEAT
from .train import train

HEARTBEAT_SECONDS = 0.1


def end_with_the_server() -> None:
    """A killed server cannot stop its trainer, but its end of the pipe closes on every system."""
    with suppress(OSError):
        while os.write(sys.stdout.fileno(), HEARTBEAT.encode()):
            time.sleep(HEARTBEAT_SECONDS)
    os.kill(os.getpid(), signal.SIGTERM)


def main() -> None:
    progress = logging.getLogger("spacy_conceptner")
    progress.setLevel(logging.INFO)
    progress.addHandler(logging.StreamHandler())
    # As an exception, it stops the workers and removes the model's draft.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    Thread(target=end_with_the_server, daemon=True).start()
    with warnings.catch_warnings(record=True) as caught:
        try:
            train(**json.load(sys.stdin))
        except (ConceptnerError, OSError) as error:
            sys.exit(" ".join(["Error:", *str(error).split()]))
    for warning in caught:
        if warning.category is ConceptnerWarning:
            print("Warning:", *str(warning.message).split())


if __name__ == "__main__":
    main()
