"""The text of RTF, through striprtf. Runs in the sandbox."""

import re
from collections.abc import Iterator

from ..encodings import decode
from ..records import Unreadable
from .paragraphs import LINE, PARAGRAPH, laid_out

# Control words to rename before striprtf sees them. It would print a link's address, put a bar
# between cells, and end a line and a paragraph alike.
_RENAMED = {"fldinst": "fldtype", "cell": "sect", "nestcell": "sect", "par": "sect"}
_CONTROL_WORD = re.compile(r"\\(?:([a-z]+)|(\r\n?|\n)|.)")


def rtf_text(data: bytes) -> Iterator[str]:
    from striprtf.striprtf import rtf_to_text

    rtf = decode(data).lstrip()
    bare = _CONTROL_WORD.sub("", rtf)
    # A picture in binary may hold any brace.
    is_open = bare.count("{") > bare.count("}") and not bare.rstrip("\0\x1a \t\r\n").endswith("}")
    if is_open or not rtf.startswith("{\\rtf"):
        raise Unreadable("it is not a whole RTF file. Save it again.")
    text = rtf_to_text(_CONTROL_WORD.sub(_renamed, rtf), errors="replace")
    # RTF writes a rare character as its two surrogates.
    text = text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    yield laid_out(text.replace("\n\n", PARAGRAPH).replace("\n", LINE))


def _renamed(word: re.Match[str]) -> str:
    if word[2]:  # a backslash at the end of a line, which macOS writes for `\par`
        return "\\sect "
    return f"\\{_RENAMED[word[1]]}" if word[1] in _RENAMED else word[0]
