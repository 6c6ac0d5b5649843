"""Writing what a model learned in the formats of other tools."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import narwhals
from spacy.language import Language

from spacy_conceptner.errors import ConceptnerError
from spacy_conceptner.formats.objects import Frame
from ..inspection.tagging import Tagged
from ..variants import Groupings
from .documents import write_conll, write_label_studio, write_prodigy, write_spacy
from .mentions import Mentions, mentions_table
from .names import names_table
from .patterns import write_patterns
from .rules import rules_table
from .spreadsheet import Table, is_workbook, write_table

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


def choose_format(given: str | None, output: Path | None) -> str:
    if output is None:
        if given not in (None, NAMES, MENTIONS, RULES):
            raise ConceptnerError(
                f"Only the tables {NAMES}, {MENTIONS} and {RULES} can be returned. For the format "
                f"'{given}', give --output."
            )
        return given or NAMES
    chosen = given or _BY_SUFFIX.get(output.suffix.lower())
    if chosen is None or chosen not in _FORMATS:
        cause = f"There is no format '{given}'" if given else f"{output.name} shows no format"
        raise ConceptnerError(f"{cause}. Give --format one of: {', '.join(_FORMATS)}.")
    if is_workbook(output) and chosen in _WRITERS:
        raise ConceptnerError(
            f"The format '{chosen}' is not a table, so it cannot be written to {output.name}. "
            f"Change the file's extension, or choose {NAMES}, {MENTIONS} or {RULES}."
        )
    return chosen


def table_of(
    chosen: str,
    nlp: Language,
    tagged: Tagged,
    groupings: Groupings,
    merge: bool,
    scratch: Path | None = None,
) -> Table:
    if chosen == RULES:
        return rules_table(nlp)
    mentions = Mentions(nlp, tagged, groupings, scratch)
    return names_table(mentions, merge) if chosen == NAMES else mentions_table(mentions)


def write(
    chosen: str, nlp: Language, tagged: Tagged, path: Path, groupings: Groupings, merge: bool
) -> str:
    """Returns what the file holds, in words."""
    if chosen in _WRITERS:
        return _WRITERS[chosen](tagged, path)
    header, rows = table_of(chosen, nlp, tagged, groupings, merge, path.parent)
    count = 0

    def cells(row: Sequence[object]) -> list[object]:
        nonlocal count
        count += 1
        # In a spreadsheet an id is text, since a number there keeps only 15 digits.
        first = str(row[0]) if chosen == MENTIONS else row[0]
        return [first, *("" if cell is None else cell for cell in row[1:])]

    write_table(path, header, map(cells, rows))
    return f"{count:,} {chosen.removesuffix('s') if count == 1 else chosen}"


def in_python(table: Table, frame: Frame | None, id_field: str | None) -> Any:
    """The table as a data frame like the corpus's own, or else as a list of dicts."""
    if frame is None:
        return [dict(zip(table.header, row, strict=True)) for row in table.rows]
    rows = list(table.rows)
    columns = {name: [row[i] for row in rows] for i, name in enumerate(table.header)}
    if ids := columns.get("document"):
        own = frame.own_ids(id_field)
        values = [own.get(each, each) for each in ids]
        is_of_one_type = len(set(map(type, values))) == 1
        columns["document"] = values if is_of_one_type else list(map(str, ids))
    return narwhals.from_dict(columns, backend=frame.library()).to_native()
