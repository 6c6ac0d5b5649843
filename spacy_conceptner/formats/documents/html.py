"""The text that a browser shows of a page. docling fuses names with spans and footnote marks."""

import re
from collections.abc import Callable, Mapping
from typing import NamedTuple

from lxml import etree

from ..records import Omit
from .css import Style, StyleSheet, declared
from .paragraphs import LINE, Paragraphs, Role, unmarked
from .symbols import shown_in

Sheets = Callable[[str], str]  # gives the style sheet at an address

# Any other element ends a paragraph, unless its name shows it to be a custom one: `st1:City`.
INLINE = frozenset(
    """a abbr acronym b bdi bdo big cite code data del dfn em font i img ins kbd label mark nobr
    picture q rb ruby s samp small source span strike strong sub sup svg time tt u var wbr
    script style link meta noscript template input rp rt br""".split()  # noqa: SIM905
)
UNSEEN = frozenset(
    """annotation annotation-xml audio canvas datalist del iframe noembed noframes noscript rp rt
    script select style svg template textarea video xml""".split()  # noqa: SIM905
)
# A page is hidden only until its script has run. The others have no content, but lxml gives them
# all that follows.
_NEVER_HIDING = ("html", "body", "bgsound", "embed", "keygen", "source", "track", "wbr")
_KEEPS_LINES = ("pre", "doc")  # the second is a document in SGML collections
_SPACED = ("s", "strike", "img", "input", "label")
_BLOCKS = ("block", "flex", "grid", "list-item", "table", "table-row", "table-cell", "flow-root")
_LAYS_OUT = ("flex", "grid", "inline-flex", "inline-grid")
_IS_RAISED = re.compile(r"super|0*\.?0*[1-9]")
_NOTE_MARK = re.compile(r"noteref|footnote-?(ref|anchor)|(foot|end)notereference", re.IGNORECASE)
# Where two texts meet, written with a line end between them.
_TWO_NAMES = re.compile(r"[a-z]{2}[.,:;]?\n[A-Z][a-z]")
_TWO_WORDS = re.compile(r"\w\S\n\w")


class _HtmlElement(NamedTuple):
    tag: str
    font: str
    lays_out: bool  # it makes a box of each child
    is_box: bool = False  # a box within the line: a label, or only a large first letter


def html_text(text: str, _: Omit | None = None, linked_sheet: Sheets | None = None) -> str:
    page = _Page(linked_sheet)
    parser = etree.HTMLParser(target=page, encoding="utf-8", huge_tree=True, no_network=True)
    parser.feed(b"<!-- an empty page is no error -->")
    parser.feed(text.encode())
    parser.close()
    return page.paragraphs.text()


class _Page:
    """Takes the parser's events, so that no tree is built."""

    def __init__(self, linked_sheet: Sheets | None) -> None:
        self.paragraphs, self.styles, self.linked_sheet = Paragraphs(), StyleSheet(), linked_sheet
        self.open = [_HtmlElement("", "", False)]
        self.css: list[str] = []
        self.preformatted = 0
        self.last_text = ""
        self.ended: set[str] = set()  # the elements that ended since that text
        self.is_new_span = self.is_at_box = False

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        if self.linked_sheet and (tag, attributes.get("rel")) == ("link", "stylesheet"):
            self.styles.add(self.linked_sheet(attributes.get("href", "")))
        own = declared(attributes["style"]) if "style" in attributes else {}
        style = self.styles.style(tag, attributes)
        if _is_block(tag) and _hides(style):  # a tab or a panel, which a script will show
            style = {}
        style |= own
        self.paragraphs.enter(self._role(tag, attributes, style))
        font = style.get("font-family") or attributes.get("face") or self.open[-1].font
        self.open.append(_HtmlElement(tag, font, style.get("display") in _LAYS_OUT, _is_box(style)))
        self.is_at_box |= self.open[-1].is_box
        self.preformatted += tag in _KEEPS_LINES
        if tag == "br":
            self.paragraphs.add(LINE)
        elif tag == "a" and "a" in self.ended:  # a menu, whose gaps come from its style sheet
            self.paragraphs.add(" ")
        self.is_new_span |= tag == "span" and "span" in self.ended and "class" in attributes

    def end(self, tag: str) -> None:
        if len(self.open) == 1:
            return
        self.is_at_box |= self.open[-1].is_box
        tag = self.open.pop().tag
        self.preformatted -= tag in _KEEPS_LINES
        self.ended.add(tag)
        self.paragraphs.leave()
        if tag == "style":
            self.styles.add("".join(self.css))
            self.css.clear()

    def data(self, text: str) -> None:
        element = self.open[-1]
        if element.tag == "style":
            self.css.append(text)
        if self.paragraphs.is_hidden:
            return
        text = shown_in(element.font, unmarked(text)) if element.font else unmarked(text)
        seam = f"{self.last_text[-3:]}\n{text[:2]}"
        if (self.is_new_span and _TWO_NAMES.search(seam)) or (
            self.is_at_box and _TWO_WORDS.search(seam)
        ):
            self.paragraphs.add(" ")
        self.paragraphs.add(text.replace("\n", LINE) if self.preformatted else text)
        self.last_text, self.is_new_span, self.is_at_box = text, False, False
        self.ended.clear()

    def close(self) -> None:
        while len(self.open) > 1:
            self.end("")

    def _role(self, tag: str, attributes: Mapping[str, str], style: Style) -> Role:
        if tag in _NEVER_HIDING:
            return Role.BLOCK if _is_block(tag) else Role.INLINE
        meaning = f"{attributes.get('epub:type', '')} {attributes.get('role', '')}"
        display = style.get("display", "")
        if (
            tag in UNSEEN
            or (tag == "title" and any(above.tag == "head" for above in self.open[:4]))
            or attributes.get("hidden", "until-found") != "until-found"
            or _hides(style)
        ):
            return Role.HIDDEN
        if "pagebreak" in meaning:  # it holds the page's number, in the midst of a sentence
            return Role.ASIDE
        if _is_block(tag):
            return Role.SPACED if display == "inline" else Role.BLOCK
        if tag == "sup" or _NOTE_MARK.search(f"{meaning} {attributes.get('class', '')}"):
            return Role.RAISED
        if _IS_RAISED.match(style.get("vertical-align", "")) and tag != "img" and not display:
            return Role.RAISED
        if tag != "br" and not _is_box(style) and (display in _BLOCKS or self.open[-1].lays_out):
            return Role.BLOCK
        return Role.SPACED if tag in _SPACED else Role.INLINE


def _hides(style: Style) -> bool:
    return style.get("display") == "none" or style.get("visibility") == "hidden"


def _is_box(style: Style) -> bool:
    return style.get("float", "none") != "none" or style.get("display", "").startswith("inline-")


def _is_block(tag: str) -> bool:
    return tag not in INLINE and "-" not in tag and ":" not in tag
