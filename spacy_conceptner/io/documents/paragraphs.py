"""Gathering the pieces of a marked-up text into paragraphs."""

import io
import re
from collections.abc import Iterable

from .. import limits
from ..records import Unreadable

# No markup can hold these two characters, so they are free to mark where a paragraph or line ends.
PARAGRAPH, LINE = "\x00", "\x01"

_SPACES = re.compile("[ \t\r\n\f]+")
_LINE_END = re.compile(f" ?{LINE} ?")
_GAP = re.compile(f"[{PARAGRAPH}\n][{PARAGRAPH}\\s]*")


class Paragraphs:
    """A text in the making, with a limit on its size and on the nesting of its markup."""

    def __init__(self) -> None:
        self._text = io.StringIO()

    def add(self, piece: str) -> None:
        self._text.write(piece)
        check_size(self._text.tell())

    def text(self) -> str:
        return laid_out(self._text.getvalue())


def laid_out(marked: str) -> str:
    """Single spaces, a line end for each `LINE`, and an empty line between paragraphs."""
    text = _LINE_END.sub("\n", _SPACES.sub(" ", marked))
    text = text.replace(f" {PARAGRAPH}", PARAGRAPH)
    return _GAP.sub(lambda gap: "\n" if gap[0] == "\n" else "\n\n", text).strip()


def joined(texts: Iterable[str]) -> str:
    """The texts that are not blank, as paragraphs of one."""
    return "\n\n".join(text for text in texts if text.strip())


def check_size(characters: int) -> None:
    if characters > limits.MAX_RECORD:
        raise Unreadable(f"a text of over {limits.MAX_RECORD:,} characters. Split it.")


def check_nesting(depth: int) -> None:
    if depth > limits.MAX_NESTING:
        raise Unreadable(
            f"its markup is nested over {limits.MAX_NESTING:,} deep. Save it as plain text."
        )
