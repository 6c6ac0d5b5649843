"""The named styles of an office document, as far as they change what its text reads."""

from collections import defaultdict
from typing import Any

from .paragraphs import Role
from .symbols import PRIVATE_CODE, shown_in

Look = dict[str, Any]  # may have "hidden", "raised", "font" and "symbol_font"

_MOST_PARENTS = 20  # styles can form a loop


class Styles:
    def __init__(self) -> None:
        self.own: dict[str, Look] = defaultdict(dict)
        self.parents: dict[str, str] = {}

    def look(self, name: str) -> Look:
        """What the style sets, and what it inherits."""
        look: Look = {}
        for _ in range(_MOST_PARENTS):
            look = self.own.get(name, {}) | look
            if name not in self.parents:
                break
            name = self.parents[name]
        return look


def shown(text: str, look: Look) -> str:
    """The text with the marks of its look."""
    if not look:
        return text
    if look.get("hidden"):
        return ""
    text = shown_in(look.get("font", ""), text)
    if "symbol_font" in look:  # a slide's second font, for the private codes alone
        text = PRIVATE_CODE.sub(lambda code: shown_in(look["symbol_font"], code[0]), text)
    return Role.RAISED.around(text) if look.get("raised") else text
