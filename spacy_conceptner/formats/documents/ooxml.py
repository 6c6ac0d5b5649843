"""The text of one part of Office Open XML, with changes accepted.

Word, slides, diagrams and charts all have paragraphs `p` of runs `r` with text `t`.
"""

import posixpath
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple
from xml.etree.ElementTree import Element

from ..records import Omit
from .package import Package, resolved
from .paragraphs import LINE, PARAGRAPH, TAB, Role, as_marked, unmarked
from .styles import UNREAD_OBJECT, Look, Styles, shown
from .symbols import shown_in

_MARKS = {"br": LINE, "cr": LINE, "tab": TAB, "ptab": TAB, "noBreakHyphen": "-"}
_ROLES = {
    # Deleted text, formatting, a second copy for older programs, and pronunciation guides.
    **dict.fromkeys(("del", "moveFrom", "rPr", "pPr", "tabLst", "Fallback", "rt"), Role.HIDDEN),
    **dict.fromkeys(("txbxContent", "drawing", "pict"), Role.ASIDE),
    **dict.fromkeys(("tc", "txBody", "footnote", "endnote", "pt"), Role.BLOCK),
    "numCache": Role.HIDDEN,
}
_PAGE_PLACEHOLDERS = ("sldNum", "dt", "ftr", "hdr")
_OBJECTS = ("subDoc", "OLEObject", "oleObj")
_OFF = ("0", "false", "off")


class Relation(NamedTuple):
    kind: str  # the end of its type: "slide", "footnotes"
    part: str


def relations(package: Package, part: str) -> dict[str | None, Relation]:
    """The parts that a part points to, by id. "" is the whole package."""
    folder, name = posixpath.split(part)
    found = package.elements(posixpath.join(folder, "_rels", f"{name}.rels"), "Relationship")
    return {
        each.get("Id"): Relation(
            posixpath.basename(each.get("Type", "")), resolved(part, each.get("Target", ""))
        )
        for each in found
        if each.get("TargetMode") != "External"
    }


def related(package: Package, part: str, kind: str, usual: str = "") -> str:
    """The first related part of that kind, or else its usual name."""
    return next((r.part for r in relations(package, part).values() if r.kind == kind), usual)


def word_styles(package: Package, part: str) -> Styles:
    return Styles(
        (style.get("styleId", ""), _get(style, "basedOn"), _look(style))
        for style in package.elements(part, "style")
    )


@dataclass
class PartReader:
    package: Package
    part: str
    omit: Omit
    styles: Styles = field(default_factory=Styles)
    read_chunk: Callable[[str, bytes, Omit], str] | None = None
    _fields: list[bool] = field(default_factory=list)  # whether each open field is in its code

    def read(self) -> str:
        return self._marked(self.package.tree(self.part), {}) + PARAGRAPH

    def _marked(self, element: Element, look: Look) -> str:
        role = _ROLES.get(element.tag, Role.INLINE)
        if role is Role.HIDDEN or _is_hidden_shape(element):
            return ""
        if element.tag == "p":
            look = self.styles.look(_get(element, "pPr/pStyle"))
        elif element.tag == "r":
            look = look | self.styles.look(_get(element, "rPr/rStyle")) | _look(element)
        text = self._own(element, look) + "".join([self._marked(child, look) for child in element])
        if element.tag == "p" and not _runs_on(element):
            self._fields.clear()  # a field that is never closed must not hide the rest
            text += PARAGRAPH
        return role.around(text)

    def _own(self, element: Element, look: Look) -> str:
        """What an element stands for, apart from its children."""
        name, get = element.tag, element.get
        if name == "fldChar" and get("fldCharType") == "begin":
            self._fields.append(True)
        elif name == "fldChar":
            self._fields[-1:] = [False] if get("fldCharType") == "separate" else []
        elif any(self._fields):
            return ""
        elif name in ("t", "v") or name in _MARKS:
            return shown(_MARKS.get(name, element.text or ""), look)
        elif name in ("sym", "symEx") and get("char"):
            letter = unmarked(chr(int(get("char", ""), 16)))
            return shown(shown_in(get("font", ""), letter), look | {"font": ""})
        elif name == "textpath":  # WordArt
            return Role.ASIDE.around(get("string", ""))
        elif name in ("altChunk", "chart", "relIds") and (key := get("id") or get("dm")):
            return self._embedded(name, relations(self.package, self.part).get(key))
        elif name in _OBJECTS and not get("ProgID", get("progId", "")).startswith("Equation"):
            self.omit(UNREAD_OBJECT)
        return ""

    def _embedded(self, name: str, relation: Relation | None) -> str:
        if relation is None or relation.part not in self.package:
            self.omit(UNREAD_OBJECT)
            return ""
        if name == "altChunk" and self.read_chunk:
            text = self.read_chunk(relation.part, self.package.read(relation.part), self.omit)
            return Role.BLOCK.around(as_marked(unmarked(text)))
        return PartReader(self.package, relation.part, self.omit).read()


def _look(owner: Element) -> Look:
    """What a run or a style sets."""
    look: Look = {}
    for setting in [*owner.iterfind("rPr"), *owner.iterfind("rPr/*"), *owner]:
        name, get = setting.tag, setting.get
        if name == "vanish":
            look["hidden"] = get("val") not in _OFF
        elif name == "vertAlign":
            look["raised"] = get("val") == "superscript"
        elif name == "rPr" and get("baseline"):
            look["raised"] = get("baseline", "")[0] not in "-0"
        elif name in ("rFonts", "latin", "sym") and (font := get("ascii") or get("typeface")):
            look["symbol_font" if name == "sym" else "font"] = font
        elif get("customMarkFollows", "0") not in _OFF:  # the text is a footnote's mark
            look["raised"] = True
    return look


def _runs_on(paragraph: Element) -> bool:
    """Whether the paragraph's end is deleted or hidden."""
    return any(
        setting.tag in ("del", "moveFrom", "vanish") and setting.get("val") not in _OFF
        for setting in paragraph.iterfind("pPr/rPr/*")
    )


def _is_hidden_shape(element: Element) -> bool:
    return element.tag in ("sp", "grpSp", "graphicFrame", "pic", "cxnSp") and (
        _get(element, "*/nvPr/ph", "type") in _PAGE_PLACEHOLDERS
        or _get(element, "*/cNvPr", "hidden") in ("1", "true")
    )


def _get(element: Element, path: str, attribute: str = "val") -> str:
    found = element.find(path)
    return "" if found is None else found.get(attribute, "")
