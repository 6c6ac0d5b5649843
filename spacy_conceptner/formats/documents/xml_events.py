"""XML as a stream of events, through expat, which opens no external entity or DTD."""

from collections.abc import Iterable, Iterator
from html.entities import html5
from itertools import chain
from typing import NamedTuple
from xml.parsers import expat

from .. import limits
from ..records import Unreadable
from .paragraphs import check_nesting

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
        if value and not is_parameter and (len(value) > limits.MAX_ENTITY or _nests(value)):
            raise Unreadable(
                f"its entity &{name[:40]}; holds markup, another entity or over "
                f"{limits.MAX_ENTITY} characters. Write out what it stands for, and remove its "
                "declaration."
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
            raise Unreadable(f"not well-formed XML ({error}). Mend it.") from None
        pending = 0 if events else pending + len(chunk or "")
        if pending > limits.MAX_TAG:
            raise Unreadable(f"a tag or comment of over {limits.MAX_TAG:,} characters. Remove it.")
        yield from events
        events.clear()


def local_events(chunks: Iterable[bytes]) -> Iterator[Event]:
    """Without the prefixes of names. A prefixed attribute wins, as `r:id` does over `id`."""
    depth = 0
    for kind, value, attributes, line in xml_events(chunks):
        depth += (kind == START) - (kind == END)
        check_nesting(depth)
        if attributes:
            names = sorted(attributes, key=lambda name: ":" in name)
            attributes = {name.rpartition(":")[2]: attributes[name] for name in names}
        yield Event(kind, value if kind == TEXT else value.rpartition(":")[2], attributes, line)


def _nests(value: str) -> bool:
    return "<" in value or "&" in value.replace("&#", "")
