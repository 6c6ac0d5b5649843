"""Handling a broken record, which either stops the run or is skipped and counted."""

from collections.abc import Callable, Iterator
from typing import TypeVar

from spacy_conceptner.errors import ConceptnerError, warn
from .fields import BadRecord
from .records import RawRecord

T = TypeVar("T")


def whole_records(
    rows: Iterator[RawRecord], convert: Callable[[RawRecord, int], T], name: str, skip_bad: bool
) -> Iterator[T]:
    """`convert` is given each row with its number, and may raise `BadRecord`."""
    number, skipped, first_fault = 0, 0, ""
    for number, row in enumerate(rows, 1):
        try:
            if row.fault:
                raise BadRecord(row.fault)
            record = convert(row, number)
        except BadRecord as fault:
            message = f"{name}, {row.place}: {fault}".removeprefix(", ")
            if not skip_bad:
                raise ConceptnerError(f"{message} --skip-bad skips such records.") from None
            skipped, first_fault = skipped + 1, first_fault or message
        else:
            yield record
    if skipped:
        warn(f"Skipped {skipped:,} of {number:,} records as broken. The first: {first_fault}")
