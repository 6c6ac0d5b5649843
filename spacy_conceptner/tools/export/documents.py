"""The labelled corpus for spaCy, for CoNLL readers, and for two annotation tools."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from spacy.tokens import Doc, DocBin

from ..inspection.tagging import Tagged
from .sentences import sentence_openers

# CoNLL-2003's line, which `spacy convert` knows only to the letter.
DOCUMENT_START = "-DOCSTART- -X- O O"


def write_spacy(tagged: Tagged, path: Path) -> str:
    docs = DocBin(attrs=["ORTH", "ENT_IOB", "ENT_TYPE"])
    for doc, _ in tagged:
        # The components leave other tokens open, and from those `spacy train` would learn nothing.
        doc.set_ents(list(doc.ents), default="outside")
        docs.add(doc)
    docs.to_disk(path)
    return _documents(len(docs))


def write_conll(tagged: Tagged, path: Path) -> str:
    """A token and its IOB2 tag a line, and an empty line after each sentence."""
    count = 0
    with path.open("w", encoding="utf-8", newline="\n") as file:
        for doc, _ in tagged:
            count += 1
            file.write(f"{DOCUMENT_START}\n")
            openers = set(sentence_openers(doc))
            for token in doc:
                if token.is_space:
                    continue
                tag = f"{token.ent_iob_}-{'_'.join(token.ent_type_.split())}"
                gap = "\n" if token.i in openers else ""
                file.write(f"{gap}{token.text}\t{tag if token.ent_type else 'O'}\n")
            file.write("\n")
    return _documents(count)


def write_prodigy(tagged: Tagged, path: Path) -> str:
    """Tasks for the `ner_manual` interface: prodi.gy/docs/api-interfaces."""
    return _write_lines((_prodigy_task(*pair) for pair in tagged), path)


def write_label_studio(tagged: Tagged, path: Path) -> str:
    """Tasks with predictions: labelstud.io/guide/predictions. Its upload takes one JSON list."""
    tasks = (_label_studio_task(*pair) for pair in tagged)
    if path.suffix == ".jsonl":
        return _write_lines(tasks, path)
    count = 0
    with path.open("w", encoding="utf-8") as file:
        file.write("[")
        for count, task in enumerate(tasks, 1):
            file.write(("\n" if count == 1 else ",\n") + json.dumps(task))
        file.write("\n]\n")
    return _documents(count)


def _prodigy_task(doc: Doc, name: str | int) -> dict[str, Any]:
    tokens = [
        {"text": t.text, "start": t.idx, "end": t.idx + len(t), "id": t.i, "ws": t.whitespace_ > ""}
        for t in doc
    ]
    spans = [
        {
            "start": entity.start_char,
            "end": entity.end_char,
            "token_start": entity.start,
            "token_end": entity.end - 1,  # inclusive, unlike spaCy's
            "label": entity.label_,
        }
        for entity in doc.ents
    ]
    return {"text": doc.text, "tokens": tokens, "spans": spans, "meta": {"id": name}}


def _label_studio_task(doc: Doc, name: str | int) -> dict[str, Any]:
    result = [
        {
            "id": f"name{number}",
            "from_name": "label",
            "to_name": "text",
            "type": "labels",
            "value": {
                "start": e.start_char,
                "end": e.end_char,
                "text": e.text,
                "labels": [e.label_],
            },
        }
        for number, e in enumerate(doc.ents, 1)
    ]
    return {
        "data": {"text": doc.text, "source": name},
        "predictions": [{"model_version": "conceptner", "result": result}],
    }


def _write_lines(tasks: Iterator[dict[str, Any]], path: Path) -> str:
    count = 0
    with path.open("w", encoding="utf-8") as file:
        for task in tasks:
            count += 1
            file.write(json.dumps(task) + "\n")
    return _documents(count)


def _documents(count: int) -> str:
    return f"{count:,} document{'s' * (count != 1)}"
