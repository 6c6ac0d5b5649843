"""Line breaks that only wrap a paragraph, as in e-mails, e-books and text taken from PDFs."""

from statistics import median
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from spacy.tokens import Doc, Span, Token

# All that is read of a token here, beside its text.
ATTRIBUTES = ("IS_ALPHA", "IS_LOWER", "IS_QUOTE", "IS_SPACE", "IS_STOP")

# Shorter lines are those of a list, an address or a poem.
MIN_WIDTH = 30
# With its next word, a full line has this share of the usual width. Lower takes in more headings.
FULL = 0.8
# The share of the full lines that must end in the middle of a sentence.
MID_SENTENCE = 0.25
# A line up to this long may be the rest of a sentence. A longer one is a heading's paragraph.
MAX_WIDTH = 80


def line_ends(space: str) -> int:
    return max(space.count("\n"), space.count("\r"))


def soft_breaks(doc: "Doc", spaces: list[int] | None = None) -> list[int]:
    """The tokens that end a line within a sentence or a wrapped paragraph. They are mere spaces.

    A caller that knows which tokens may end a line gives them as `spaces`.
    """
    if spaces is None:
        spaces = doc.to_array("IS_SPACE").nonzero()[0].tolist()
    breaks = {i: ends for i in spaces if (ends := line_ends(doc[i].text))}
    if 1 not in breaks.values():
        return []
    bounds = [-1, *breaks, len(doc)]
    lines = {
        i: (doc[before + 1 : i], doc[i + 1 : after])
        for before, i, after in zip(bounds, bounds[1:], bounds[2:], strict=False)
        if breaks[i] == 1 and before + 1 < i < after - 1
    }
    soft = _wrapped(lines)
    for i, (line, rest) in reversed(lines.items()):
        if _is_unfinished(line) and _may_finish(rest, line, goes_on=rest.end in soft):
            soft.add(i)
    return sorted(soft)


def _wrapped(lines: dict[int, tuple["Span", "Span"]]) -> set[int]:
    """The ends of the full lines, if the text is wrapped at some width."""
    widths = [_width(line) for line, rest in lines.values() if _is_mid_sentence(line[-1], rest[0])]
    if not widths or (width := median(widths)) < MIN_WIDTH:
        return set()
    full = {i for i, (line, rest) in lines.items() if _width(line) + len(rest[0]) >= FULL * width}
    return full if len(widths) >= MID_SENTENCE * len(full) else set()


def _width(line: "Span") -> int:
    return line.end_char - line.start_char


def _is_mid_sentence(before: "Token", after: "Token") -> bool:
    """A missing full stop is not enough: headlines have none."""
    unfinished = before.text == "," or (before.is_lower and before.is_stop)
    return unfinished or (before.is_alpha and after.is_lower)


def _is_unfinished(line: "Span") -> bool:
    """Prose that stops at a word: "I spoke with Angela", but not "Ann Lee" or "- see Rome"."""
    prose = any(token.is_lower for token in line) or (len(line) > 1 and line[0].is_stop)
    return line[-1].is_alpha and prose and not _is_item(line)


def _may_finish(rest: "Span", line: "Span", *, goes_on: bool) -> bool:
    ends = goes_on or any(token.text in (".", "!", "?") for token in rest)
    return ends and _width(rest) <= max(MAX_WIDTH, 1.3 * _width(line)) and not _is_item(rest)


def _is_item(line: "Span") -> bool:
    """An item of a list, a row of a table, a heading in Markdown, or a field such as "To: Ann"."""
    marked = not (line[0].text[0].isalpha() or line[0].is_quote)
    return marked or any(token.text in (":", "|") or token.is_space for token in line[:3])
