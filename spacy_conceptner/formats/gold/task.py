"""One annotated text, and which annotation counts where it has several."""

from collections.abc import Hashable, Iterable
from typing import Any, NamedTuple

from ..records import CharSpan, GoldRecord


class Version(NamedTuple):
    """Which task an annotation is of, and how it ranks among those of other annotators."""

    task: Hashable
    rank: tuple[Any, ...]  # the highest counts, and of equal ones the last


class Task(NamedTuple):
    text: str
    spans: list[CharSpan] | None  # None if the record has no key for them
    version: Version | None = None
    is_predicted: bool = False  # by a model, and never corrected


class LeftOut(Exception):
    """This record cannot count as gold. The argument says why, in a few words."""


def best_versions(records: Iterable[tuple[GoldRecord, Version | None]]) -> list[GoldRecord]:
    """One record a task, in the place of its first."""
    best: dict[Hashable, tuple[GoldRecord, tuple[Any, ...]]] = {}
    for number, (record, version) in enumerate(records):
        key, rank = ((version.task, record.text), version.rank) if version else (number, ())
        if key not in best or rank >= best[key][1]:
            best[key] = record, rank
    return [record for record, _ in best.values()]
