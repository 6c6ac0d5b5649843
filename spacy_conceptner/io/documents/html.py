"""The text that a browser shows of a page, by paragraph. lxml parses, and fetches nothing."""

import re
from collections.abc import Iterable, Mapping

from lxml import etree

from ..encodings import replace_undecoded
from .paragraphs import LINE, PARAGRAPH, Paragraphs, check_nesting

# Any other element ends a paragraph, unless its name shows it to be a custom one: `st1:City`.
_INLINE = frozenset(
    """a abbr acronym b bdi bdo big cite code data del dfn em font i img ins kbd label mark nobr
    picture q rb ruby s samp small source span strike strong sub sup svg time tt u var wbr
    script style link meta noscript template input rp rt""".split()  # noqa: SIM905
)
_UNSEEN = frozenset(
    """annotation annotation-xml audio canvas datalist iframe noembed noframes noscript rp rt script
    select style svg template textarea video xml""".split()  # noqa: SIM905
)
# A page is hidden only until its script has run. The others have no content, but lxml gives them
# all that follows.
_NEVER_HIDING = ("html", "body", "bgsound", "embed", "keygen", "source", "track", "wbr")
_KEEPS_LINES = ("pre", "doc")  # the second is a document in SGML collections
_HIDING_STYLE = re.compile(r"display\s*:\s*none|visibility\s*:\s*hidden", re.IGNORECASE)
_CONTROL = re.compile("[\x00\x01]")


def html_text(chunks: Iterable[str]) -> str:
    page = _Page()
    parser = etree.HTMLParser(target=page, encoding="utf-8", huge_tree=True, no_network=True)
    parser.feed(b"<!-- an empty page is no error -->")
    for chunk in chunks:
        parser.feed(replace_undecoded(chunk).encode())
    parser.close()
    return page.paragraphs.text()


class _Page:
    """Takes the parser's events, so that no tree is built."""

    def __init__(self) -> None:
        self.paragraphs = Paragraphs()
        self.open: list[str] = []
        self.hidden_at: int | None = None  # the depth of the outermost element that is not shown
        self.preformatted = 0
        self.after_link = False

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        if self.hidden_at is None and self._hides(tag, attributes):
            self.hidden_at = len(self.open)
        self.open.append(tag)
        check_nesting(len(self.open))
        self.preformatted += tag in _KEEPS_LINES
        if tag == "br":
            self._add(LINE)
        elif tag == "a" and self.after_link:  # a menu, whose gaps come from its style sheet
            self._add(" ")
        elif _is_block(tag):
            self._add(PARAGRAPH)

    def end(self, tag: str) -> None:
        if not self.open:
            return
        tag = self.open.pop()
        self.preformatted -= tag in _KEEPS_LINES
        self.after_link |= tag == "a"
        if tag != "br" and _is_block(tag):
            self._add(PARAGRAPH)
        if self.hidden_at == len(self.open):
            self.hidden_at = None

    def data(self, text: str) -> None:
        text = _CONTROL.sub(" ", text)
        self._add(text.replace("\n", LINE) if self.preformatted else text)
        self.after_link = False

    def close(self) -> None:
        pass

    def _add(self, piece: str) -> None:
        if self.hidden_at is None:
            self.paragraphs.add(piece)

    def _hides(self, tag: str, attributes: Mapping[str, str]) -> bool:
        if tag in _NEVER_HIDING:
            return False
        return (
            tag in _UNSEEN
            or (tag == "title" and "head" in self.open)
            or attributes.get("hidden", "until-found") != "until-found"
            or bool(_HIDING_STYLE.search(attributes.get("style", "")))
        )


def _is_block(tag: str) -> bool:
    return tag not in _INLINE and "-" not in tag and ":" not in tag
