"""The subset of CSS that affects the text: what is hidden, raised or on its own line."""

import re
from collections.abc import Mapping

Style = dict[str, str]

_COMMENT = re.compile(r"/\*.*?(?:\*/|\Z)", re.DOTALL)
_PROPERTY = re.compile(
    r"(?<![\w-])(display|visibility|vertical-align|float|font-family)\s*+:[\s'\"]*+"
    r"([\w. -]{1,40})",
    re.IGNORECASE,
)
_SIMPLE = re.compile(r"[\w-]*+(?:[.#][\w-]++)?")
_LAST_NAME = re.compile(r"[.#][\w-]++(?!.*\s)")
_LONGEST_SELECTOR = 200


def declared(style: str) -> Style:
    return {name.lower(): value.strip().lower() for name, value in _PROPERTY.findall(style)}


class StyleSheet:
    """Rules with a plain selector, such as `.note` or `span.c3`, outside any `@media`."""

    def __init__(self) -> None:
        self._rules: dict[str, Style] = {}
        self._sometimes_shown: set[str] = set()  # classes and ids in the rules that we do not apply

    def add(self, css: str) -> None:
        depth, before, selectors = 0, "", ""
        for piece in re.split("([{}])", _COMMENT.sub(" ", css)):
            if piece == "{":
                depth, selectors = depth + 1, before.rpartition(";")[2].replace("<!--", "")
            elif piece == "}":
                if style := declared(before):
                    self._add_rule(selectors, style, is_nested=depth > 1)
                depth, selectors = max(0, depth - 1), ""
            before = piece

    def style(self, tag: str, attributes: Mapping[str, str]) -> Style:
        """What the rules say of an element, apart from its own `style`."""
        style: Style = {}
        if not self._rules:
            return style
        names = [f".{name}" for name in attributes.get("class", "").split()]
        names.append(f"#{attributes.get('id')}")
        for selector in (tag, *(prefix + name for name in names for prefix in ("", tag))):
            style |= self._rules.get(selector, {})
        if style.get("display") == "none" and self._sometimes_shown.intersection(names):
            del style["display"]
        return style

    def _add_rule(self, selectors: str, style: Style, is_nested: bool) -> None:
        for selector in map(str.strip, selectors.split(",")):
            if _SIMPLE.fullmatch(selector) and not is_nested:
                self._rules.setdefault(selector, {}).update(style)
            elif style.get("display", "none") != "none":
                self._sometimes_shown.update(_LAST_NAME.findall(selector[-_LONGEST_SELECTOR:]))
