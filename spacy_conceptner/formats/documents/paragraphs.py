"""Gathering the pieces of a marked-up text into paragraphs.

Each reader writes its text with the marks below, and `laid_out` turns that into plain text.
"""

import io
import re
from collections.abc import Iterable
from enum import Enum

from .. import limits
from ..records import Unreadable
from .note_marks import without_note_marks

# Control characters, which `unmarked` takes out of a document's own text.
PARAGRAPH, LINE = "\x00", "\x01"
TAB = PARAGRAPH  # people set columns with tabs, so no name runs over one
_RAISE, _LOWER = "\x04", "\x05"
_OPEN_ASIDE, _CLOSE_ASIDE = "\x06", "\x07"

_CONTROL = re.compile("[\x00-\x08]")
_SPACES = re.compile("[ \t\r\n\f]+")
_LINE_END = re.compile(f" ?{LINE} ?")
_GAP = re.compile(f"[{PARAGRAPH}\n][{PARAGRAPH}\\s]*")
_RAISED = re.compile(f"{_RAISE}([^{_RAISE}{_LOWER}]*+){_LOWER}")
_ASIDE_EDGE = re.compile(f"([{_OPEN_ASIDE}{_CLOSE_ASIDE}{PARAGRAPH}])")


class Role(Enum):
    """What an element does to the text, as the marks before and after its content."""

    INLINE = "", ""
    SPACED = " ", " "
    BLOCK = PARAGRAPH, PARAGRAPH
    RAISED = _RAISE, _LOWER  # superscript
    ASIDE = _OPEN_ASIDE, _CLOSE_ASIDE  # a note or text box, which is read after its paragraph
    HIDDEN = "", None

    def around(self, text: str) -> str:
        before, after = self.value
        return "" if after is None else before + text + after


class Paragraphs:
    """A text in the making, with a limit on the nesting of its markup."""

    def __init__(self) -> None:
        self._text = io.StringIO()
        self._open: list[Role] = []

    @property
    def is_hidden(self) -> bool:
        return bool(self._open) and self._open[-1] is Role.HIDDEN

    def enter(self, role: Role) -> None:
        self.add(role.value[0])
        self._open.append(Role.HIDDEN if self.is_hidden else role)
        check_nesting(len(self._open))

    def leave(self) -> None:
        self.add(self._open.pop().value[1] or "")

    def add(self, piece: str) -> None:
        if piece and not self.is_hidden:
            self._text.write(piece)

    def text(self) -> str:
        return laid_out(self._text.getvalue())


def unmarked(text: str) -> str:
    return _CONTROL.sub(" ", text)


def as_marked(text: str) -> str:
    """A text that is laid out already, to be put into another."""
    return text.replace("\n", LINE)


def laid_out(marked: str) -> str:
    """Single spaces, a line end for each `LINE`, and an empty line between paragraphs."""
    text = _asides_moved(marked) if _OPEN_ASIDE in marked else marked
    text = without_note_marks(_RAISED.split(text.replace(_LOWER + _RAISE, "")))
    text = re.sub(f"[{_RAISE}-{_CLOSE_ASIDE}]", "", text)
    text = _LINE_END.sub("\n", _SPACES.sub(" ", text))
    text = text.replace(f" {PARAGRAPH}", PARAGRAPH)
    return _GAP.sub(lambda gap: "\n" if gap[0] == "\n" else "\n\n", text).strip()


def joined(texts: Iterable[str]) -> str:
    """The texts that are not blank, as paragraphs of one."""
    return "\n\n".join(text for text in texts if text.strip())


def check_nesting(depth: int) -> None:
    if depth > limits.MAX_NESTING:
        raise Unreadable(
            f"its markup is nested over {limits.MAX_NESTING:,} deep. Save it as plain text."
        )


def _asides_moved(marked: str) -> str:
    """Each aside as paragraphs after the one that it interrupts."""
    levels: list[tuple[list[str], list[str]]] = [([], [])]  # the text, and the asides that wait
    for piece in _ASIDE_EDGE.split(marked + _CLOSE_ASIDE * marked.count(_OPEN_ASIDE) + PARAGRAPH):
        text, waiting = levels[-1]
        if piece == _OPEN_ASIDE:
            levels.append(([], []))
        elif piece == _CLOSE_ASIDE and len(levels) > 1:
            levels.pop()
            levels[-1][1].extend([PARAGRAPH, *text, *waiting])
        elif piece == PARAGRAPH:
            text += [*waiting, PARAGRAPH]
            waiting.clear()
        else:
            text.append(piece)
    return "".join(levels[0][0])
