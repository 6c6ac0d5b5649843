"""The text of XML, in a schema that we do not know.

Elements among text are part of its paragraph, as `<name>` in `<p>Then <name>Ann</name> left</p>`.
Elements with only other elements beside them are paragraphs of their own.
"""

import io
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from .. import limits
from ..records import RawRecord, Unreadable
from .html import html_text
from .paragraphs import LINE, PARAGRAPH, Role, as_marked, check_nesting, joined, laid_out
from .xml_events import END, START, Event

# Between two elements: a space if their parent turns out to stand in text, or else a paragraph end.
_BETWEEN = "\x02"
# An element's edge: nothing if the element stands in text, or else `_BETWEEN`.
_EDGE = "\x03"
_RUNNING_TEXT = {"p", "para", "s", "l", "title", "head"}
_BLOCKS = {"p", "para", "title", "head", "div", "li", "item", "td", "th", "cell", "dateline"}
_UNSEEN = {"script", "style", "binary", "tex-math", "del", "rdg", "indexterm"}
_ASIDES = {"note", "fn", "footnote", "fw", "figure"}
_RAISED = {"sup", "superscript"}
_FIRST_READINGS = {"sic", "abbr", "orig"}  # in TEI's `<choice>`, beside the editor's
# TEI's `<lb break="no"/>` lies within a word. The space and the hyphen before it are the line's.
_GLUE = "\x08"
_GLUED = re.compile(f"(?<![\\s\\-¬])[\\s\\-¬]*+{_GLUE}[\\s{_GLUE}]*+")
_FEED_FIELDS = ["title", "description", "summary", "content", "encoded"]
_FEEDS = {"rss", "feed"}
_ESCAPED_HTML = re.compile(r"</(p|a|div|span|b|i|em|strong|li)>|<(br|p)\s*/?>|<img\s", re.I)
_PROLOG = re.compile(r"\s*(<\?xml[^>]*>)?")


@dataclass
class _XmlElement:
    name: str
    field_name: str | None  # the part of --text-field that it matches
    is_kept: bool  # it lies in such a field, or all the text is wanted
    role: Role = Role.INLINE
    mark: str = ""  # what an empty element stands for
    text: io.StringIO = field(default_factory=io.StringIO)
    has_text: bool = False


def under_one_root(chunks: Iterator[str]) -> Iterator[str]:
    """Corpora are often one `<doc>` after the other, which is not well-formed as it stands."""
    first = next(chunks, "")
    prolog = _PROLOG.match(first)
    if prolog is None or "<!DOCTYPE" in first:
        yield first.lstrip()
        yield from chunks
    else:
        yield "\n" * prolog[0].count("\n") + "<_>" + first[prolog.end() :]
        yield from chunks
        yield "</_>"


def xml_rows(events: Iterable[Event], text_field: str | None) -> Iterator[RawRecord]:
    """The file as one document, or one for each element or attribute that `text_field` names.

    Of several names, the one that comes first starts a document and the others join it. A feed's
    entries are found without a name.
    """
    fields = _Fields(text_field)
    first, place = None, ""
    texts: list[str] = []
    for line, field_name, text in fields.read(events):
        if field_name == first:
            yield RawRecord(place, {"text": joined(texts)})
            texts = []
        if not texts:
            first, place = first or field_name, f"line {line}"
        texts.append(text)
    if texts and (first or any(texts)):
        yield RawRecord(place, {"text": joined(texts)})
    elif not text_field:
        raise Unreadable(
            "it shows no text. If the text is in an attribute, name it with --text-field."
        )
    else:
        raise Unreadable(
            f"no element is {text_field!r}; the elements are "
            f"{', '.join(map(repr, fields.seen))}. Name one with --text-field, or leave that out."
        )


class _Fields:
    def __init__(self, text_field: str | None) -> None:
        self.wanted = [part.strip().lower() for part in text_field.split(",")] if text_field else []
        self.open: list[_XmlElement] = []
        self.seen: dict[str, None] = {}
        self.size = 0  # characters of the present field

    def read(self, events: Iterable[Event]) -> Iterator[tuple[int, str, str]]:
        """The line, name and text of each field. With no names, the root is the one field."""
        for kind, value, attributes, line in events:
            if kind == START:
                self._start(value.rpartition(":")[2], attributes)
                for key, text in attributes.items() if self.wanted else ():
                    # A feed's links have a `title` too, which is not meant.
                    if self.wanted is not _FEED_FIELDS and (found := self._match(key.lower())):
                        yield line, found, _finished(_unescaped(text))
            elif kind == END:
                element = self.open.pop()
                if element.field_name is not None or not (self.open or self.wanted):
                    yield line, element.field_name or "", _finished(self._content(element))
                    self.size = 0
                elif element.is_kept and element.role is not Role.HIDDEN:
                    self.open[-1].text.write(self._marked(element))
            elif self.open and self.open[-1].is_kept:
                self._add(value)

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        if len(self.seen) < 30 and name != "_":
            self.seen[name] = None
        name = name.lower()
        if not self.wanted and name in _FEEDS and all(above.name == "_" for above in self.open):
            self.wanted = _FEED_FIELDS
            self.open = [_XmlElement("_", None, False) for _ in self.open]
        inside = self.open[-1].is_kept if self.open else not self.wanted
        found = None if inside else self._match(name)
        role = _role(name, attributes, self.open[-1].name if self.open else "")
        mark = _GLUE if attributes.get("break") == "no" else LINE if name in ("br", "lb") else ""
        self.open.append(_XmlElement(name, found, inside or found is not None, role, mark))
        check_nesting(len(self.open))

    def _match(self, name: str) -> str | None:
        """The wanted name or dotted path that ends in this element or attribute."""
        for wanted in self.wanted:
            if wanted.endswith(name):
                above = self.open[-wanted.count(".") - 1 :]
                if f".{'.'.join(e.name for e in above)}.{name}".endswith(f".{wanted}"):
                    return wanted
        return None

    def _add(self, text: str) -> None:
        self.size += len(text)
        if self.size > limits.MAX_RECORD:
            raise Unreadable(
                f"a text of over {limits.MAX_RECORD:,} characters. Name the element that holds "
                "one document with --text-field."
            )
        self.open[-1].text.write(text)
        self.open[-1].has_text |= not text.isspace()

    def _marked(self, element: _XmlElement) -> str:
        """The element's text with its breaks, for its parent."""
        text = element.mark + self._content(element)
        if element.mark or element.role is Role.BLOCK:
            return element.role.around(text)
        return _EDGE + element.role.around(text) + _EDGE

    def _content(self, element: _XmlElement) -> str:
        text = element.text.getvalue()
        if element.has_text or element.name in _RUNNING_TEXT:
            return _unescaped(text.replace(_BETWEEN, " ").replace(_EDGE, ""))
        return text.replace(_EDGE, _BETWEEN).strip(f"{_BETWEEN} \t\r\n")


def _role(name: str, attributes: dict[str, str], parent: str) -> Role:
    """What an element does to the text, going by the names of TEI, JATS, DocBook and XHTML."""
    if name in _UNSEEN or (parent == "choice" and name in _FIRST_READINGS):
        return Role.HIDDEN
    if name in _ASIDES:
        return Role.ASIDE
    is_mark = attributes.get("ref-type") in ("fn", "aff", "table-fn", "corresp")
    if name in _RAISED or is_mark or attributes.get("rend", "").startswith("sup"):
        return Role.RAISED
    return Role.BLOCK if name in _BLOCKS else Role.INLINE


def _unescaped(text: str) -> str:
    """Feeds and dumps hold HTML as text. Otherwise an empty line ends a paragraph."""
    if _ESCAPED_HTML.search(text) and PARAGRAPH not in text:
        return as_marked(html_text(text))
    return re.sub(r"\n[ \t]*\n", PARAGRAPH, text)


def _finished(marked: str) -> str:
    marked = marked.replace(_EDGE, "")
    if _GLUE in marked:
        marked = _GLUED.sub("", marked).replace(_GLUE, "")
    return laid_out(marked.replace(_BETWEEN, PARAGRAPH))
