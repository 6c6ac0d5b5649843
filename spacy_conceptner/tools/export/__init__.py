"""Writing what a model learned in the formats of other tools."""

from collections.abc import Callable
from pathlib import Path

from spacy.language import Language

from spacy_conceptner.errors import ConceptnerError
from ..inspection.tagging import Tagged
from ..variants import Groupings
from .documents import write_conll, write_label_studio, write_prodigy, write_spacy
from .mentions import write_mentions
from .names import write_names
from .patterns import write_patterns
from .rules import write_rules
from .spreadsheet import is_workbook

NAMES, MENTIONS, RULES = "names", "mentions", "rules"
# The formats that need only a tagged corpus. Each writer returns what it wrote, in words.
_WRITERS: dict[str, Callable[[Tagged, Path], str]] = {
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
    ".xlsx": NAMES,
}
_FORMATS = (*_WRITERS, NAMES, MENTIONS, RULES)


def choose_format(given: str | None, output: Path) -> str:
    chosen = given or _BY_SUFFIX.get(output.suffix.lower())
    if chosen is None or chosen not in _FORMATS:
        cause = f"There is no format '{given}'" if given else f"{output.name} shows no format"
        raise ConceptnerError(f"{cause}. Give --format one of: {', '.join(_FORMATS)}.")
    if is_workbook(output) and chosen in _WRITERS:
        raise ConceptnerError(
            f"The format '{chosen}' is no table, so {output.name} would be no workbook. Give the "
            f"output another ending, or --format {NAMES}, {MENTIONS} or {RULES}."
        )
    return chosen


def write(
    chosen: str, nlp: Language, tagged: Tagged, path: Path, groupings: Groupings, merge: bool
) -> str:
    """Returns what the file holds, in words."""
    if chosen == RULES:
        return write_rules(nlp, path)
    if chosen == NAMES:
        return write_names(nlp, tagged, path, groupings, merge)
    if chosen == MENTIONS:
        return write_mentions(nlp, tagged, path, groupings)
    return _WRITERS[chosen](tagged, path)
