"""The lines of a plain e-mail, without the marks of quoting that would cut a name in two."""

import re

_QUOTED = re.compile(r" {0,3}>(?: {0,2}>)*+ ?")
_ADDRESS = re.compile(r"(?<=\w)(?=<(?:mailto:|https?:|tel:))")  # Outlook's "Ida<mailto:...>"
_FULL_LINE = 65  # characters; a mail program may have pushed the rest of such a line to the next


def unquoted(text: str, is_flowed: bool, deletes_space: bool) -> str:
    """Another depth of quoting starts a paragraph. For flowed text, see RFC 3676."""
    pieces: list[str] = []
    last, last_depth, was_pushed = "", 0, False
    for line in _ADDRESS.sub(" ", text).split("\n"):
        marks = _QUOTED.match(line)
        depth = marks[0].count(">") if marks else 0
        line = line[marks.end() :] if marks else line.removeprefix(" " if is_flowed else "")
        is_pushed = depth < last_depth and len(last) >= _FULL_LINE and last[-1].isalpha()
        if not (line and last):
            pieces.append("\n")
        elif depth != last_depth and not (is_pushed or was_pushed):
            pieces.append("\n\n")
        elif is_flowed and last.endswith(" ") and last != "-- ":
            pieces[-1] = last[:-1] if deletes_space else last
        else:
            pieces.append("\n")
        pieces.append(line)
        last, last_depth, was_pushed = line, depth, is_pushed
    return "".join(pieces)
