"""brat's standoff format: a text in `NAME.txt`, and its annotations in `NAME.ann`."""

import re

from ..records import RawRecord
from .offsets import is_quoted

_ENTITY = re.compile(r"T\S*\s+(\S+) (\d{1,18})(?:[ ;]\d{1,18})* (\d{1,18})(?:\s(.*))?")


def brat_row(text: str, annotations: str) -> RawRecord:
    """Relations and notes are ignored. A span in pieces counts from its first to its last."""
    spans = []
    for number, line in enumerate(re.split("\r\n|\r|\n", annotations), 1):
        if not (line := line.strip()).startswith("T"):
            continue
        if not (match := _ENTITY.fullmatch(line)):
            fault = f"{line[:60]!r} is not an entity. Write `T1<tab>LOC 0 4<tab>Rome`."
            return RawRecord(f"line {number}", {}, fault)
        is_whole = ";" not in line[: match.end(3)]
        quoted = match[4] if is_whole else None
        spans.append(
            {"start": int(match[2]), "end": int(match[3]), "label": match[1], "text": quoted}
        )
    # Git and editors change line ends and byte-order marks, but not the offsets.
    unix = re.sub("\r\n?", "\n", text)
    versions = [text, unix, unix.replace("\n", "\r\n"), f"\ufeff{text}"]
    fitting = max(versions, key=lambda version: sum(_fits(span, version) for span in spans))
    return RawRecord("its entities", {"text": fitting, "spans": spans})


def _fits(span: dict, text: str) -> bool:
    return bool(span["text"]) and is_quoted(span["text"], text[span["start"] : span["end"]])
