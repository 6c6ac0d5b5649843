"""XML as a stream of events, through expat, which opens no external entity or DTD."""

import re
from collections.abc import Iterable, Iterator
from html.entities import html5
from itertools import chain
from typing import NamedTuple
from xml.parsers import expat

from .. import limits
from ..records import Unreadable

START, END, TEXT = "start", "end", "text"


class Event(NamedTuple):
    kind: str
    value: str  # an element's name with its prefix, or the text
    attributes: dict[str, str]
    line: int


def xml_events(chunks: Iterable[str] | Iterable[bytes]) -> Iterator[Event]:
    parser = expat.ParserCreate()
    events: list[Event] = []

    def add(kind: str, value: str, attributes: dict[str, str]) -> None:
        events.append(Event(kind, value, attributes, parser.CurrentLineNumber))

    def declare(name: str, is_parameter: bool, value: str | None, *_: object) -> None:
        # Entities stand for a letter or a phrase. Long or nested ones serve only to blow a file up.
        is_large = value and (len(value) > limits.MAX_ENTITY or re.search("<|&(?!#)", value))
        if is_large and not is_parameter:
            raise Unreadable(
                f"its entity &{name[:40]}; holds markup, another entity or over "
                f"{limits.MAX_ENTITY} characters. Write it out, and remove its declaration."
            )

    parser.buffer_text = True
    parser.StartElementHandler = lambda name, attributes: add(START, name, attributes)
    parser.EndElementHandler = lambda name: add(END, name, {})
    parser.CharacterDataHandler = lambda text: add(TEXT, text, {})
    parser.EntityDeclHandler = declare
    # A DTD that we do not read declares `&eacute;` and its like, nearly always as HTML does.
    parser.UseForeignDTD(True)
    parser.SkippedEntityHandler = lambda name, _: add(TEXT, html5.get(f"{name};", " "), {})
    pending = 0
    for chunk in chain(chunks, [None]):
        try:
            parser.Parse(chunk or b"", chunk is None)
        except (expat.ExpatError, LookupError, ValueError) as error:
            raise Unreadable(f"not well-formed XML ({error}). Correct it.") from None
        pending = 0 if events else pending + len(chunk or "")
        if pending > limits.MAX_TAG:
            raise Unreadable(f"a tag or comment of over {limits.MAX_TAG:,} characters. Remove it.")
        yield from events
        events.clear()
