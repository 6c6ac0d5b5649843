"""Grouping the words of a PDF into lines and paragraphs, by their positions.

Distances are in ems. Words of one line with no wide gap between them form a segment: a line of
prose, or of one cell in a table. A segment continues in the segment directly below it.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from statistics import median_low
from typing import TYPE_CHECKING

from .hyphens import BREAK
from .paragraphs import LINE, PARAGRAPH, Role

if TYPE_CHECKING:
    from .pdf_words import Word, WordBox

_TOUCHING = 0.15  # a gap that is no space, beside a superscript
_RAISED = 0.15
_ALIGNED = 0.1
_NARROW_GAP, _WIDE_GAP = 0.9, 3.0  # between these, a gap parts cells if it stands out in its line
_STANDS_OUT = 2.2  # times the line's least gap; two spaces after a full stop do not
_INDENT = 4.0
_NEW_PARAGRAPH = 1.3  # times the page's usual distance between lines
_SHORT_LINE = 0.4
OTHER_SIZE = 0.87  # a type this much smaller is a note's or a superscript's
_PROSE_WORDS = 5  # a segment with fewer may be a heading or a cell

_BULLET = re.compile(r"[^\w]{1,2}|\(?\w{1,2}[.)]|\d+(\.\d+)+\.?")
_OPENS_ITEM = re.compile("[•◦▪■●‣]")
_ENDS_SENTENCE = re.compile(r"[.!?:。][\"'”’»)\]]?(\x04[^\x05]*\x05)?\Z")
_HYPHEN = re.compile(rf"(?<=\w)[-‐\xad{BREAK}]\Z")


@dataclass
class Segment:
    text: str
    place: "WordBox"
    opens_line: bool
    joint: str = PARAGRAPH  # what parts it from the one before


def page_segments(words: Iterable["Word"]) -> list[Segment]:
    lines = [[], *_lines(words), []]
    segments = [
        segment
        for above, line, below in zip(lines, lines[1:], lines[2:], strict=False)
        for segment in _segments(line, above + below)
    ]
    steps: dict[float, list[float]] = defaultdict(list)  # between lines, for each size of type
    for one, other in pairwise(segments):
        if is_below(one, other):
            steps[one.place.size].append(_step(one, other))
    usual = {size: median_low(found) for size, found in steps.items()}
    for i, (one, other) in enumerate(pairwise(segments)):
        is_near = _step(one, other) <= _NEW_PARAGRAPH * usual.get(one.place.size, 0)
        is_next_line = is_below(one, other) and (is_near or other.text[:1].islower())
        is_next_column = _step(one, other) < -_WIDE_GAP and goes_on(one, other)
        is_broken = other.opens_line and ends_broken(one.text) and other.text[:1].islower()
        if (is_next_line and not _starts_anew(segments, i + 1)) or is_next_column or is_broken:
            other.joint = LINE
    return segments


def _lines(words: Iterable["Word"]) -> Iterator[list["Word"]]:
    line: list[Word] = []
    main = None  # the place of its last word in full size
    for word in words:
        place = word.place
        if main and (
            place.angle != main.angle
            or abs(place.baseline - main.baseline) > 0.7 * max(place.size, main.size)
        ):
            yield line
            line, main = [], None
        line.append(word)
        if main is None or place.size >= OTHER_SIZE * main.size:
            main = place
    if line:
        yield line


def _segments(line: list["Word"], near: list["Word"]) -> Iterator[Segment]:
    gaps = [_gap(one.place, other.place) for one, other in pairwise(line)]
    spaces = [gap for gap in gaps if gap > _TOUCHING]
    least = min(spaces) if len(spaces) > 1 else 0
    if least > _NARROW_GAP and _is_in_columns(line, near):  # and not just justified
        least = 0
    widest = min(_WIDE_GAP, max(_NARROW_GAP, _STANDS_OUT * least))
    cuts = [i for i, gap in enumerate(gaps, 1) if gap > widest]
    if cuts[:1] == [1] and gaps[0] < _WIDE_GAP and _BULLET.fullmatch(line[0].text):
        del cuts[0]
    for start, end in pairwise([0, *cuts, len(line)]):
        yield _segment(line[start:end], opens_line=start == 0)


def _is_in_columns(line: list["Word"], near: list["Word"]) -> bool:
    """Whether each word starts where one does in the line above or below."""
    step = _ALIGNED * line[0].place.size
    starts = {word.place.left // step for word in near}
    return all(starts & {word.place.left // step + n for n in (-1, 0, 1)} for word in line[1:])


def _segment(words: list["Word"], opens_line: bool) -> Segment:
    usual = main = max(words, key=lambda word: sum(map(str.isalpha, word.text))).place
    pieces, was_raised = [], False
    for before, word in zip([None, *words], words, strict=False):
        is_small = word.place.size < OTHER_SIZE * usual.size
        main = main if is_small else word.place  # a scanned line may slope
        is_raised = is_small and word.place.baseline - main.baseline > _RAISED * main.size
        if before and word.is_spaced:
            is_touching = (is_raised or was_raised) and _gap(before.place, word.place) < _TOUCHING
            space = "" if is_touching else " "
            pieces.append(Role.RAISED.around(space) if is_raised and was_raised else space)
        pieces.append(Role.RAISED.around(word.text) if is_raised else word.text)
        was_raised = is_raised
    left, right = min(w.place.left for w in words), max(w.place.right for w in words)
    return Segment("".join(pieces), usual._replace(left=left, right=right), opens_line)


def _gap(one: "WordBox", other: "WordBox") -> float:
    """The space between two places in ems, whichever of them is on the left."""
    return max(other.left - one.right, one.left - other.right) / max(one.size, other.size)


def _is_alike(one: Segment, other: Segment) -> bool:
    small, large = sorted((one.place.size, other.place.size))
    return small >= OTHER_SIZE * large


def _step(one: Segment, other: Segment) -> float:
    return (one.place.baseline - other.place.baseline) / one.place.size


def is_below(one: Segment, other: Segment) -> bool:
    slack = _INDENT if one.opens_line and len(one.text.split()) >= _PROSE_WORDS else 0
    is_under = 0.5 < _step(one, other) < _WIDE_GAP and _gap(one.place, other.place) < slack
    # OCR guesses a size for each line, so a full line with the same margins goes on in any size.
    is_full = slack > 0 and all(
        abs(a - b) < one.place.size for a, b in zip(one.place[:2], other.place[:2], strict=True)
    )
    return is_under and one.place.angle == other.place.angle and (is_full or _is_alike(one, other))


def _starts_anew(segments: list[Segment], i: int) -> bool:
    """Whether a segment is a new item or row, although it stands right below the one before."""
    one, other = segments[i - 1], segments[i]
    if other.text[:1].islower():
        return False
    is_after_row = not one.opens_line and _gap(segments[i - 2].place, other.place) < 0
    is_row = any(
        not cell.opens_line and _gap(one.place, cell.place) < 0 for cell in segments[i + 1 : i + 2]
    )
    # A line far shorter than the one above it has ended its paragraph.
    is_short = one.joint == LINE and len(one.text) < _SHORT_LINE * len(segments[i - 2].text)
    return is_after_row or is_row or is_short or bool(_OPENS_ITEM.match(other.text))


def ends_broken(text: str) -> bool:
    return bool(_HYPHEN.search(text[-2:]))


def goes_on(one: Segment, other: Segment) -> bool:
    """Whether a sentence runs on from the end of a column or a page."""
    if ends_broken(one.text):
        return True
    is_prose = len(one.text.split()) >= _PROSE_WORDS or other.text[:1].islower()
    is_open = not _ENDS_SENTENCE.search(one.text[-20:])
    return is_prose and is_open and _is_alike(one, other)
