"""The text of OpenDocument, from a word processor or slides, with changes accepted."""

import re
from dataclasses import dataclass
from xml.etree.ElementTree import Element

from ..records import Omit, Unreadable
from .office import HIDDEN_SLIDES
from .package import Package
from .paragraphs import LINE, TAB, Role, laid_out
from .styles import UNREAD_OBJECT, Look, Styles, shown

_MARKS = {"s": " ", "tab": TAB, "line-break": LINE}
_UNSEEN = """annotation binary-data change-info deletion desc forms index-title-template
    note-citation ruby-text script scripts tracked-changes""".split()  # noqa: SIM905
_ROLES = {
    **dict.fromkeys(_UNSEEN, Role.HIDDEN),
    **dict.fromkeys(("p", "h", "page"), Role.BLOCK),
    **dict.fromkeys(("note-body", "frame"), Role.ASIDE),
    "number": Role.SPACED,
}
_FAMILIES = {
    "p": "paragraph",
    "h": "paragraph",
    "span": "text",
    "a": "text",
    "page": "drawing-page",
}
_PAGE_CLASSES = ("page-number", "date-time", "footer", "header")


def odt_text(data: bytes, omit: Omit) -> str:
    package = Package(data)
    if package.elements("META-INF/manifest.xml", "encryption-data"):
        raise Unreadable("it needs a password. Save a copy without one.")
    content = package.tree("content.xml")
    styles = Styles(map(_style, [*package.elements("styles.xml", "style"), *content.iter("style")]))
    return laid_out(_OdtReader(styles, omit).marked(content, {}, in_text=False))


@dataclass
class _OdtReader:
    styles: Styles
    omit: Omit

    def marked(self, element: Element, look: Look, in_text: bool) -> str:
        """`in_text` says whether the element is part of a paragraph's own text."""
        name, role = element.tag, _role(element, in_text)
        if family := _FAMILIES.get(name):
            style = self.styles.look(f"{family} {element.get('style-name')}")
            look = look | style if family == "text" else style
        if name == "page" and look.get("hidden"):
            self.omit(HIDDEN_SLIDES)
            return ""
        if role is Role.HIDDEN:
            return ""
        if name in ("object", "object-ole"):
            self.omit(UNREAD_OBJECT)
        in_text = name in ("p", "h") or (in_text and role is not Role.ASIDE)
        pieces = [shown(_MARKS.get(name, element.text or ""), look) if in_text else ""]
        for child in element:
            pieces.append(self.marked(child, look, in_text))
            pieces.append(shown(child.tail or "", look) if in_text else "")
        return role.around("".join(pieces))


def _role(element: Element, in_text: bool) -> Role:
    if (
        element.get("display") == "none"
        or element.get("is-hidden") == "true"
        or element.get("class") in _PAGE_CLASSES
        or element.find("hidden-paragraph[@is-hidden='true']") is not None
    ):
        return Role.HIDDEN
    is_shape = "anchor-type" in element.attrib or element.tag == "custom-shape"
    return _ROLES.get(element.tag, Role.ASIDE if is_shape and in_text else Role.INLINE)


def _style(style: Element) -> tuple[str, str, Look]:
    """The style's key, such as "text T1", its parent's key, and what it sets."""
    look: Look = {}
    for settings in (*style.iter("text-properties"), *style.iter("drawing-page-properties")):
        if display := settings.get("display") or settings.get("visibility"):
            look["hidden"] = display in ("none", "hidden")
        if position := settings.get("text-position"):
            look["raised"] = bool(re.match("super|[1-9]", position))
        if font := settings.get("font-name"):
            look["font"] = font.rstrip("0123456789")  # a font that is declared twice gets a number
    family = style.get("family")
    return f"{family} {style.get('name')}", f"{family} {style.get('parent-style-name')}", look
