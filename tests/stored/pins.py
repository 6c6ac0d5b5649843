"""Pin the entities that stored models give on 300 paragraphs of the default corpus.

    PYTHONPATH=tests python tests/stored/pins.py bundled

This writes the pins of the models that it is given, by the start of their names. Run it for the
bundled model when that is trained anew, and for a format when it is released, with that release's
code. A pin of an earlier release is never written again. Only digests are stored, not the text.
"""

import json
import re
import subprocess
import sys
from functools import cache
from hashlib import sha256
from pathlib import Path

import spacy
from helpers import PARSER, ROOT
from spacy.tokens import Doc

from spacy_conceptner.corpus.repository.parsers import load_parser

HERE = Path(__file__).parent
PINS = HERE / "pins.json"
BUNDLED, TEXT = "bundled", "paragraphs"
PARAGRAPHS, EVERY = 300, 12

# An article's first sentences. The corpus has lost its line breaks.
_OPENING = re.compile(r".{300,700}?[a-z]\.(?= [A-Z])", re.DOTALL)


def model_names():
    folders = sorted([*HERE.glob("format-*/models/*"), *HERE.glob("format-*/news-models/*")])
    # What a language model gives in eight bits depends on the processor.
    folders = [folder for folder in folders if not (folder / "teacher_ner").exists()]
    return [BUNDLED, *(folder.relative_to(HERE).as_posix() for folder in folders)]


@cache
def paragraphs():
    """The corpus is fetched as `make train` does, unless it is there."""
    subprocess.run([sys.executable, "scripts/get_corpus.py"], cwd=ROOT, check=True)
    lines = (ROOT / "assets/news.jsonl").read_bytes().splitlines()[::EVERY]
    openings = (_OPENING.match(json.loads(line)["text"]) for line in lines)
    return [opening[0] for opening in openings if opening][:PARAGRAPHS]


@cache
def _parsed():
    return list(load_parser(PARSER, "en").pipe(paragraphs()))


def tagged(name):
    """For each paragraph, the entities of the whole pipeline and those of the HMM alone."""
    folder, nlp, texts = HERE / name, spacy.blank("en"), paragraphs()
    if name == BUNDLED:
        nlp.add_pipe("bigram_hmm_ner")
    elif (folder / "config.cfg").exists():
        nlp = spacy.load(folder)
    else:  # stored without its parser
        for component in ("concept_rules", "bigram_hmm_ner"):
            nlp.add_pipe(component).from_disk(folder / component)
        texts = _parsed()
    runs = []
    for left_out in ([], nlp.pipe_names[:-1]):
        docs = nlp.pipe((t.copy() if isinstance(t, Doc) else t for t in texts), disable=left_out)
        runs.append([[(e.start_char, e.end_char, e.label_) for e in doc.ents] for doc in docs])
    return list(zip(*runs, strict=True))


def digest(value):
    return sha256(json.dumps(value).encode()).hexdigest()[:4]


def read_pins():
    return json.loads(PINS.read_bytes())


if __name__ == "__main__":
    pins = read_pins() if PINS.exists() else {TEXT: " ".join(map(digest, paragraphs()))}
    for name in model_names():
        if name.startswith(tuple(sys.argv[1:])):
            pins[name] = " ".join(map(digest, tagged(name)))
    PINS.write_text(json.dumps(pins, indent=0, sort_keys=True) + "\n", "utf-8")
