"""The named styles of an office document, as far as they change what its text reads."""

from collections.abc import Iterable
from typing import Any

from .paragraphs import Role
from .symbols import PRIVATE_CODE, shown_in

Look = dict[str, Any]  # may have "hidden", "raised", "font" and "symbol_font"

UNREAD_OBJECT = "an embedded or linked document was not read. Save it as a file of its own."


class Styles:
    def __init__(self, styles: Iterable[tuple[str, str, Look]] = ()) -> None:
        """Each style has its name, its parent's name, and what it sets."""
        self._styles = {name: (parent, look) for name, parent, look in styles if name}

    def look(self, name: str, depth: int = 20) -> Look:
        """What the style sets, and what it inherits. Styles can form a loop."""
        parent, look = self._styles.get(name, ("", {}))
        return self.look(parent, depth - 1) | look if parent and depth else look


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
