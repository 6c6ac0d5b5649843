"""The text of one part of Office Open XML, with changes accepted.

Word, slides, diagrams and charts all have paragraphs `p` of runs `r` with text `t`.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

from .package import Package, Relation
from .paragraphs import LINE, PARAGRAPH, Paragraphs, Role, as_marked
from .styles import Look, Styles, shown
from .symbols import shown_in
from .xml_events import END, START

ReadPart = Callable[[Package, str], str]  # the text of a part that is a file of another format

UNREAD_OBJECT = "an embedded or linked document was not read. Save it as a file of its own."

_MARKS = {"br": LINE, "cr": LINE, "tab": " ", "ptab": " ", "noBreakHyphen": "-"}
_ROLES = {
    # Deleted text, earlier formatting, a second copy for older programs, and pronunciation guides.
    **dict.fromkeys(("del", "moveFrom", "rPrChange", "pPrChange", "Fallback", "rt"), Role.HIDDEN),
    **dict.fromkeys(("tabs", "tabLst", "numCache"), Role.HIDDEN),
    **dict.fromkeys(("txbxContent", "drawing", "pict"), Role.ASIDE),
    **dict.fromkeys(("tc", "txBody", "footnote", "endnote", "pt"), Role.BLOCK),
}
_PAGE_PLACEHOLDERS = ("sldNum", "dt", "ftr", "hdr")
_OFF = ("0", "false", "off")


@dataclass
class _OoxmlElement:
    name: str
    look: Look = field(default_factory=dict)  # of a paragraph or a run
    is_merged: bool = False  # a paragraph whose end is deleted or hidden


def word_styles(package: Package, part: str) -> Styles:
    styles, name = Styles(), ""
    wanted = ("style", "basedOn", "vanish", "vertAlign", "rFonts")
    for element, attributes in package.elements(part, *wanted):
        if element == "style":
            name = attributes.get("styleId", "")
        elif element == "basedOn":
            styles.parents[name] = attributes.get("val", "")
        elif name:
            styles.own[name] |= _look(element, attributes)
    return styles


@dataclass
class PartReader:
    package: Package
    part: str
    paragraphs: Paragraphs
    styles: Styles = field(default_factory=Styles)
    read_part: ReadPart | None = None  # None inside an embedded part, where no other is opened

    def __post_init__(self) -> None:
        self._open = [_OoxmlElement("")] * 3  # so that every element has ancestors to look at
        self._runs = [_OoxmlElement("")]  # the open paragraphs and runs
        self._fields: list[bool] = []  # for each open field, whether we are still in its code
        self._embedded: set[str] = set()

    def read(self) -> None:
        for kind, value, attributes, _ in self.package.events(self.part):
            if kind == START:
                self._start(value, attributes)
            elif kind == END:
                self._end()
            elif self._open[-1].name in ("t", "v"):
                self._show(value)
        self.paragraphs.add(PARAGRAPH)

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        if not self.paragraphs.is_hidden:
            self._format(name, attributes)
            self._insert(name, attributes)
        self._open.append(element := _OoxmlElement(name))
        if name in ("p", "r"):
            self._runs.append(element)
            if name == "r":
                element.look = dict(self._runs[-2].look)
        self.paragraphs.enter(_ROLES.get(name, Role.INLINE))

    def _end(self) -> None:
        element = self._open.pop()
        if element is self._runs[-1]:
            self._runs.pop()
        if element.name == "p" and not element.is_merged:
            self.paragraphs.add(PARAGRAPH)
            self._fields.clear()  # a field that is never closed must not hide the rest
        self.paragraphs.leave()

    def _format(self, name: str, attributes: dict[str, str]) -> None:
        """Note what an element says about its paragraph, run or shape."""
        above, run = (self._open[-2].name, self._open[-1].name), self._runs[-1]
        if above == ("pPr", "rPr"):
            run.is_merged |= name in ("del", "moveFrom", "vanish") and _is_on(attributes)
        elif name in ("pStyle", "rStyle"):
            run.look |= self.styles.look(attributes.get("val", ""))
        elif run.name == "r" and "r" in above:
            run.look |= _look(name, attributes)
        if name == "fldChar":
            stage = attributes.get("fldCharType")
            if stage == "begin":
                self._fields.append(True)
            elif self._fields:
                self._fields[-1:] = [False] if stage == "separate" else []
        elif name == "ph" and attributes.get("type") in _PAGE_PLACEHOLDERS:
            self.paragraphs.hide(levels=3)  # the shape
        elif name == "cNvPr" and attributes.get("hidden", "0") not in _OFF:
            self.paragraphs.hide(levels=2)

    def _insert(self, name: str, attributes: dict[str, str]) -> None:
        """Add what an element stands for."""
        if name in _MARKS:
            self._show(_MARKS[name])
        elif name in ("sym", "symEx") and "char" in attributes:
            self._show(shown_in(attributes.get("font", ""), _character(attributes["char"])), False)
        elif name == "textpath":  # WordArt
            self.paragraphs.add(Role.ASIDE.around(attributes.get("string", "")))
        elif name in ("altChunk", "chart", "relIds") and (
            key := attributes.get("id") or attributes.get("dm")
        ):
            self._embed(name, self._relations.get(key))
        elif name in ("subDoc", "OLEObject", "oleObj"):
            program = attributes.get("ProgID") or attributes.get("progId") or ""
            if not program.startswith("Equation"):
                self.package.source.omit(UNREAD_OBJECT)

    def _show(self, text: str, in_font: bool = True) -> None:
        look = self._runs[-1].look
        if True not in self._fields[-10:]:
            self.paragraphs.add(shown(text, look if in_font else look | {"font": ""}))

    @cached_property
    def _relations(self) -> dict[str, Relation]:
        return self.package.relations(self.part)

    def _embed(self, name: str, relation: Relation | None) -> None:
        if relation is None or relation.part not in self.package or self.read_part is None:
            self.package.source.omit(UNREAD_OBJECT)
        elif relation.part not in self._embedded:
            self._embedded.add(relation.part)
            if name == "altChunk":
                text = self.read_part(self.package, relation.part)
                self.paragraphs.add(Role.BLOCK.around(as_marked(text)))
            else:
                PartReader(self.package, relation.part, self.paragraphs).read()


def _look(name: str, attributes: dict[str, str]) -> Look:
    if name == "vanish":
        return {"hidden": _is_on(attributes)}
    if name == "vertAlign":
        return {"raised": attributes.get("val") == "superscript"}
    if name == "rFonts" and "ascii" in attributes:
        return {"font": attributes["ascii"]}
    if name == "rPr" and "baseline" in attributes:
        return {"raised": attributes["baseline"][:1] not in ("-", "0")}
    if name in ("latin", "sym") and "typeface" in attributes:
        return {"font" if name == "latin" else "symbol_font": attributes["typeface"]}
    if attributes.get("customMarkFollows", "0") not in _OFF:  # the text is a footnote's mark
        return {"raised": True}
    return {}


def _is_on(attributes: dict[str, str]) -> bool:
    return attributes.get("val") not in _OFF


def _character(code: str) -> str:
    is_valid = re.fullmatch("[0-9a-fA-F]{2,8}", code) and 0x20 <= int(code, 16) <= 0x10FFFF
    return chr(int(code, 16)) if is_valid and not 0xD800 <= int(code, 16) < 0xE000 else " "
