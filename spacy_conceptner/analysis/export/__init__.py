"""Writing what a model learned in the formats of other tools."""

from collections.abc import Callable
from pathlib import Path

from ...errors import ConceptnerError
from ..inspection.tagging import Tagged
from .documents import write_conll, write_label_studio, write_prodigy, write_spacy
from .patterns import write_patterns
from .rules import write_rules

RULES = "rules"
# The formats that are made from a tagged corpus. Each writer returns what it wrote, in words.
WRITERS: dict[str, Callable[[Tagged, Path], str]] = {
    "spacy": write_spacy,
    "conll": write_conll,
    "prodigy": write_prodigy,
    "label-studio": write_label_studio,
    "patterns": write_patterns,
}
_BY_SUFFIX = {
    ".spacy": "spacy",
    ".conll": "conll",
    ".jsonl": "prodigy",
    ".json": "label-studio",
    ".csv": RULES,
}

__all__ = ["RULES", "WRITERS", "choose_format", "write_rules"]


def choose_format(given: str | None, output: Path) -> str:
    chosen = given or _BY_SUFFIX.get(output.suffix.lower())
    if chosen is None or chosen not in (*WRITERS, RULES):
        cause = f"There is no format '{given}'" if given else f"{output.name} shows no format"
        raise ConceptnerError(f"{cause}. Give --format one of: {', '.join([*WRITERS, RULES])}.")
    return chosen
