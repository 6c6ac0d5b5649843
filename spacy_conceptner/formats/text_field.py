"""Which part of a row is its text: one column, a dotted path such as `data.text`, or several."""

import shlex
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import Any

from .fields import BadRecord, checked_text, fold, is_null, named

TITLE_NAMES = ("title", "headline", "heading", "subject", "summary", "description")

_TEXT_NAMES = ("content", "contents", "body", "article", "document", "sentence", "abstract")
_DEPTH = 4  # levels of objects in which a text is looked for
_PROSE_WORDS = 8  # a cell with this many is worth a mention if it is not read


def text_columns(columns: Sequence[str], wanted: str | None) -> list[str]:
    """The columns with the best claim to hold the text. Empty unless all wanted ones are there."""
    if wanted is None:
        return named(columns, ["text"]) or named(columns, _TEXT_NAMES)
    found = [_holding(columns, part) for part in _parts(columns, wanted)]
    return [column for part in found for column in part] if all(found) else []


def required_columns(columns: Sequence[str], wanted: str | None) -> list[str]:
    """One column for each part of the text."""
    if wanted is None:
        return [_only(text_columns(columns, None), "the text", columns)]
    return [_only(_holding(columns, part), repr(part), columns) for part in _parts(columns, wanted)]


def find_text(fields: dict[str, Any]) -> str:
    """The column or dotted path of a row's text, found by its name."""
    found = [
        name for name in text_columns(list(fields), None) if not isinstance(fields[name], dict)
    ]
    if found:
        return _only(found, "the text", list(fields))
    paths = list(islice(_paths(fields), 1000))
    for names in (["text"], _TEXT_NAMES):
        if found := [path for path in paths if named([path.rpartition(".")[2]], names)]:
            break
    return _only(found, "the text", paths)


class TextPicker:
    """The text of each row of one file. Several parts are joined as paragraphs."""

    def __init__(self, wanted: str | None, note: Callable[[str], None]) -> None:
        self.wanted, self.note = wanted, note
        self.parts: list[str] = []
        self.met: set[str] = set()

    def __call__(self, fields: dict[str, Any]) -> str:
        # The first record settles the column, lest a record without it supply another.
        self.parts = self.parts or self._settle(fields)
        values = []
        for part in self.parts:
            if found := _values(fields, part):
                self.met.add(part)
                values += found
        if not values:
            _only([], repr(self.wanted or self.parts[0]), list(islice(_paths(fields), 30)))
        if len(values) == 1:
            return checked_text(values[0])
        return checked_text("\n\n".join(filter(None, map(_as_text, values))))

    def finish(self) -> None:
        """A record may lack one of several parts, but all of them do only if it is misspelt."""
        if self.met and (absent := [part for part in self.parts if part not in self.met]):
            self.note(f"no record has {absent[0]!r}. Check its spelling in --text-field.")

    def _settle(self, fields: dict[str, Any]) -> list[str]:
        if self.wanted is not None:
            return _parts(list(fields), self.wanted)
        taken = find_text(fields)
        above = "" if taken in fields else taken[: taken.rfind(".") + 1]
        siblings = next(iter(_values(fields, above[:-1])), None) if above else fields
        beside = [
            above + name
            for name, value in (siblings.items() if isinstance(siblings, dict) else ())
            if above + name == taken or _is_prose(name, value)
        ]
        if len(beside) > 1:
            others = ", ".join(repr(name) for name in beside if name != taken)
            self.note(
                f"the text was taken from the column {taken!r}, and not from {others}. To read "
                f"them together, give --text-field {shlex.quote(','.join(beside))}"
            )
        return [taken]


def _parts(columns: Sequence[str], wanted: str) -> list[str]:
    """A column may have a comma in its own name."""
    return [wanted] if _called(columns, wanted) else [part.strip() for part in wanted.split(",")]


def _called(columns: Sequence[str], name: str) -> list[str]:
    return [column for column in columns if column == name] or named(columns, [fold(name)])


def _holding(columns: Sequence[str], path: str) -> list[str]:
    return _called(columns, path) or _called(columns, path.partition(".")[0])


def _only(found: list[str], what: str, columns: Sequence[str]) -> str:
    if len(found) == 1:
        return found[0]
    cause = "several columns could be" if found else "no column is"
    listed = ", ".join(repr(column[:60]) for column in columns[:30]) or "none"
    fix = "Rename one." if len(set(found)) < len(found) else "Name it with --text-field."
    raise BadRecord(f"{cause} {what}; the columns are {listed}. {fix}")


def _values(value: Any, path: str) -> list[Any]:
    """What a dotted path leads to. In a list it takes the item of that number, or else each."""
    first, _, rest = path.partition(".")
    if isinstance(value, list):
        if not (first.isdecimal() and len(first) < 10):
            return [
                each for item in value if isinstance(item, dict) for each in _values(item, path)
            ]
        inner = value[int(first) : int(first) + 1]
    elif not isinstance(value, dict):
        return []
    elif path in value:
        return [value[path]]
    elif found := _called(list(value), path):
        return [value[_only(found, repr(path), list(value))]]
    else:
        inner = [value[key] for key in _called(list(value), first)[:1]]
    if not (inner and rest):
        return inner
    return [None] if is_null(inner[0]) or inner[0] == [] else _values(inner[0], rest)


def _paths(fields: dict[str, Any], depth: int = _DEPTH) -> Iterator[str]:
    """The dotted path of each value. A list of objects is not searched: those are other records."""
    for name, value in fields.items():
        if isinstance(value, dict) and value and depth > 1:
            yield from (f"{name}.{path}" for path in _paths(value, depth - 1))
        else:
            yield name


def _as_text(value: Any) -> str:
    """Among several parts, one may be a number, as the title "1984" is to a data frame."""
    return str(value) if type(value) is int else checked_text(value)


def _is_prose(name: str, value: Any) -> bool:
    if fold(name) in TITLE_NAMES:  # it may be empty in the first record only
        return isinstance(value, str) or is_null(value)
    is_long = isinstance(value, str) and len(value.split(maxsplit=_PROSE_WORDS)) >= _PROSE_WORDS
    return is_long and "," not in name
