"""Pin the entities that stored models give on 300 paragraphs of the default corpus.

    PYTHONPATH=tests python tests/stored/pins.py bundled

This writes the pins of the models that it is given, by the start of their names. Run it for the
bundled model when that is trained anew, and for a format when it is released, with that release's
code. A pin of an earlier release is never written again. Only digests are stored, not the text.

A model in another language is pinned on the texts of `foreign.py`. A `teacher_ner` of format 3
has a pin of its own, on fewer paragraphs. It runs in floats there, since integers differ between
processors. Later formats store the teacher in integers, so they have no such pin.
"""

import json
import re
import subprocess
import sys
from functools import cache
from hashlib import sha256
from pathlib import Path
from unittest.mock import patch

import spacy
from helpers import PARSER, ROOT
from spacy.tokens import Doc
from stored import foreign

from spacy_conceptner.corpus.pretrained.language_model import LanguageModel
from spacy_conceptner.corpus.repository.parsers import load_parser

HERE = Path(__file__).parent
PINS = HERE / "pins.json"
BUNDLED, TEXT = "bundled", "paragraphs"
PARAGRAPHS, EVERY = 300, 12
TEACHER, TEACHER_PARAGRAPHS = "teacher_ner", 40

# An article's first sentences. The corpus has lost its line breaks.
_OPENING = re.compile(r".{300,700}?[a-z]\.(?= [A-Z])", re.DOTALL)


def model_names():
    folders = sorted([*HERE.glob("format-*/*models/*"), *HERE.glob(f"format-3/*/*/{TEACHER}")])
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


def texts_of(name):
    folder = HERE / name
    if folder.parent.name == "foreign-models":
        return foreign.pinned_texts(lang=folder.name.partition("-")[0])
    return paragraphs()[: TEACHER_PARAGRAPHS if folder.name == TEACHER else None]


def tagged(name):
    """For each text, the entities of the whole pipeline and those of its last component alone."""
    folder, nlp, texts = HERE / name, spacy.blank("en"), texts_of(name)
    if folder.name == TEACHER:
        with patch.object(LanguageModel, "speed_up"):
            return [(_entities(doc),) for doc in spacy.load(folder.parent).pipe(texts)]
    if name == BUNDLED:
        nlp.add_pipe("bigram_hmm_ner")
    elif (folder / "config.cfg").exists():
        nlp = spacy.load(folder, exclude=TEACHER)
        for component in nlp.disabled:
            nlp.enable_pipe(component)
    else:  # stored without its parser
        for component in ("concept_rules", "bigram_hmm_ner"):
            nlp.add_pipe(component).from_disk(folder / component)
        texts = _parsed()
    runs = []
    for left_out in ([], nlp.pipe_names[:-1]):
        docs = nlp.pipe((t.copy() if isinstance(t, Doc) else t for t in texts), disable=left_out)
        runs.append(list(map(_entities, docs)))
    return list(zip(*runs, strict=True))


def _entities(doc):
    return [(e.start_char, e.end_char, e.label_) for e in doc.ents]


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
