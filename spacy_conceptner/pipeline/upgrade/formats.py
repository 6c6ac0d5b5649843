"""Converting a stored component's data to today's format, one format at a time.

`frozen/` holds the word lists and numbers that earlier releases had in their code. Those files
never change, so that old models keep tagging as they did.
"""

from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
import srsly

from spacy_conceptner.text.languages import read_levels

Data = dict[str, Any]

FROZEN = Path(__file__).with_name("frozen")
_CONCEPT_KINDS = ("names", "terms", "spans", "phrases")


def upgrade(data: Data, format: int, lang: str) -> Data:
    """`data` is that of an HMM or of a first learner, for the language `lang`. It is changed."""
    if format < 2:
        _to_format_2(data)
    if format < 3:
        _to_format_3(data, _grammar(format, lang))
    if format < 4:
        _to_format_4(data)
    return data


def _to_format_2(data: Data) -> None:
    """Format 1 stored no settings, and lacks the parts that came after it."""
    settings = _frozen("format_1.yml")["settings"]
    for hmm in _text_models(data):
        hmm |= {"ready": None, "uncased": None}
        hmm["vocabulary"]["settings"] = settings["hmm"]
    if data.get("classifiers") == []:
        data["classifiers"] = [{"kind": "chunks"}]
    for part in data.get("classifiers", ()):
        if part["kind"] not in _CONCEPT_KINDS:
            part["settings"] = settings[part["kind"]]
            continue
        width = len(part["classes"])
        part["settings"] = settings["concept"]
        part["taught"] = {"features": [], "matrix": np.zeros((0, width)), "bias": np.zeros(width)}
        for phrasing in part.get("phrasings", {}).values():
            phrasing.append([])  # the incomplete nouns


def _to_format_3(data: Data, grammar: Data) -> None:
    """Format 2 stored no grammar, and some of today's settings were constants."""
    settings = _frozen("format_2.yml")["settings"]
    model = data.get("model", data)
    model.get("vocabulary", model)["lexicon"]["grammar"] = grammar
    for hmm in _text_models(data):
        hmm["vocabulary"]["settings"] = settings["hmm"] | hmm["vocabulary"]["settings"]
    for part in data.get("classifiers", ()):
        if part["kind"] in _CONCEPT_KINDS:
            part["settings"] = settings["concept"] | part["settings"]
        elif "tries" in part:
            part["nouns"] = None
            part["boundaries"] |= {} if part["cased"] else {"glue": {}, "pooled": {}}


def _to_format_4(data: Data) -> None:
    """Format 3 had no student and no model id. Its components knew each other by their lexicon."""
    for hmm in _text_models(data):
        hmm["student"], vocabulary = None, hmm["vocabulary"]
        vocabulary["settings"] = vocabulary["settings"] | _frozen("format_3.yml")["settings"]["hmm"]
    model = data.get("model", data)
    masks = model.get("vocabulary", model)["lexicon"]["masks"]
    sizes = [str(masks[key].sum()) for key in ("ordinary", "capitalised")]
    data["id"] = " ".join([*model["types"], *sizes])
    for part in data.get("classifiers", ()):
        if "seeded" in part:  # in format 2, a seed name beat any span that it overlapped
            part["fixed_scores"] = dict.fromkeys(part.pop("seeded"), 100.0)


def options_of(summary: Data) -> Data:
    """The options that a model was trained with. Format 2 recorded only its teacher."""
    if "options" in summary or "teacher" not in summary:
        return summary.get("options", {})
    name = summary["teacher"]["name"]
    return {"teacher": "default" if name == "distilbert/distilroberta-base" else name}


def _text_models(data: Data) -> Iterator[Data]:
    """The HMM over running text and its twin without case, if this component has them."""
    model = data["model"] if data.get("kind") == "text" else None
    while model:
        yield model
        model = model.get("uncased")


def _grammar(format: int, lang: str) -> Data:
    """The grammar of formats 1 and 2, which applied the English lists to every language."""
    levels = read_levels((FROZEN / "commonness.txt").read_text("utf-8"))
    grammar = _frozen("format_2.yml")["grammar"] | {"levels": levels}
    grammar["hides_particles"] = lang in ("en", "")
    return grammar | _frozen("format_1.yml")["grammar"] if format == 1 else grammar


@cache
def _frozen(name: str) -> Data:
    return srsly.yaml_loads((FROZEN / name).read_text("utf-8"))
