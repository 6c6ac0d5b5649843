"""The process that the review's page trains in. It reads the keywords of `train` as JSON."""

import json
import logging
import signal
import sys
import warnings

from spacy_conceptner.errors import ConceptnerError, ConceptnerWarning
from .train import train


def main() -> None:
    progress = logging.getLogger("spacy_conceptner")
    progress.setLevel(logging.INFO)
    progress.addHandler(logging.StreamHandler())
    # As an exception, it stops the workers and removes the model's draft.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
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
