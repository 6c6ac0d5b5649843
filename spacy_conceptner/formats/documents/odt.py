"""The text of OpenDocument, from a word processor or slides, with changes accepted."""

import re
from contextlib import closing

from ..records import Unreadable
from ..source import Source
from .ooxml import UNREAD_OBJECT
from .package import Package, open_package
from .paragraphs import LINE, Paragraphs, Role
from .pptx import HIDDEN_SLIDES
from .styles import Look, Styles, shown
from .xml_events import END, START

_CONTENT = "content.xml"
_MARKS = {"s": " ", "tab": " ", "line-break": LINE}
_UNSEEN = """annotation binary-data change-info deletion desc forms index-title-template
    note-citation ruby-text script scripts tracked-changes""".split()  # noqa: SIM905
_ROLES = {
    **dict.fromkeys(_UNSEEN, Role.HIDDEN),
    **dict.fromkeys(("p", "h", "page"), Role.BLOCK),
    **dict.fromkeys(("note-body", "frame"), Role.ASIDE),
    "number": Role.SPACED,
}
_PAGE_CLASSES = ("page-number", "date-time", "footer", "header")
_IS_RAISED = re.compile(r"super|[1-9]")


def odt_text(source: Source) -> str:
    paragraphs = Paragraphs()
    with open_package(source, "OpenDocument") as package:
        if any(package.elements("META-INF/manifest.xml", "encryption-data")):
            raise Unreadable("it needs a password. Save a copy without one.")
        _gather(package, _styles(package), paragraphs)
    return paragraphs.text()


def _gather(package: Package, styles: Styles, paragraphs: Paragraphs) -> None:
    # For each open element: its look, and whether it is part of a paragraph's own text.
    above: list[tuple[Look, bool]] = [({}, False)]
    for kind, value, attributes, _ in package.events(_CONTENT):
        look, in_text = above[-1]
        if kind == START:
            role = _role(value, attributes, in_text)
            if value in ("p", "h", "span", "a", "page"):
                family = {"span": "text", "a": "text", "page": "drawing-page"}.get(value)
                style = styles.look(f"{family or 'paragraph'} {attributes.get('style-name')}")
                look = look | style if family == "text" else style
            if value == "page" and look.get("hidden"):
                package.source.omit(HIDDEN_SLIDES)
                role = Role.HIDDEN
            elif value in ("object", "object-ole") and not paragraphs.is_hidden:
                package.source.omit(UNREAD_OBJECT)
            elif value == "hidden-paragraph" and attributes.get("is-hidden") == "true":
                paragraphs.hide(levels=1)
            paragraphs.enter(role)
            paragraphs.add(shown(_MARKS[value], look) if value in _MARKS else "")
            above.append((look, value in ("p", "h") or (in_text and role is not Role.ASIDE)))
        elif kind == END:
            above.pop()
            paragraphs.leave()
        elif in_text:
            paragraphs.add(shown(value, look))


def _role(name: str, attributes: dict[str, str], in_text: bool) -> Role:
    if (
        attributes.get("display") == "none"
        or attributes.get("is-hidden") == "true"
        or attributes.get("class") in _PAGE_CLASSES
    ):
        return Role.HIDDEN
    is_shape = "anchor-type" in attributes or name == "custom-shape"
    return _ROLES.get(name, Role.ASIDE if is_shape and in_text else Role.INLINE)


def _styles(package: Package) -> Styles:
    """The document's styles, under keys of family and name such as "text T1"."""
    styles, name = Styles(), ""
    for part in filter(package.__contains__, ("styles.xml", _CONTENT)):
        with closing(package.events(part)) as events:
            for kind, element, attributes, _ in events:
                if (kind, element) == (START, "body"):
                    break
                if (kind, element) == (START, "style"):
                    family = attributes.get("family")
                    name = f"{family} {attributes.get('name')}"
                    styles.own[name] = {}
                    if parent := attributes.get("parent-style-name"):
                        styles.parents[name] = f"{family} {parent}"
                elif (kind, element) == (END, "style"):
                    name = ""
                elif kind == START and element in ("text-properties", "drawing-page-properties"):
                    styles.own[name] |= _look(attributes)
    return styles


def _look(attributes: dict[str, str]) -> Look:
    look: Look = {}
    if display := attributes.get("display") or attributes.get("visibility"):
        look["hidden"] = display in ("none", "hidden")
    if position := attributes.get("text-position"):
        look["raised"] = bool(_IS_RAISED.match(position))
    if font := attributes.get("font-name"):
        look["font"] = font.rstrip("0123456789")  # a font that is declared twice gets a number
    return look
