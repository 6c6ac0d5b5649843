"""Joining the pages of a PDF into one text, in which sentences and words cross page breaks."""

import re
from collections import Counter

from .hyphens import BREAK
from .paragraphs import LINE, PARAGRAPH
from .pdf_layout import OTHER_SIZE, Segment, ends_broken, goes_on, is_below

_MARGIN_SEGMENTS = 3  # at the top and the bottom of a page, which may be its header and footer
_RUNNING = 0.3  # a line on this share of the pages is a header, even if it touches the text
_PAGE_NUMBER = re.compile(r"\W*(\w+\.? )?\d{1,4}( ?\S{1,3} ?\d{1,4})?\W*|[ivx]{1,5}")

_Key = tuple[str, str]  # a text without its numbers, and its height on the page


def marked_text(pages: list[list[Segment]]) -> str:
    """Where a sentence runs over a page's end, headers, footers and notes come after it."""
    repeated = Counter(key for page in pages for key in {_key(s) for s in _margins(page)})
    running = {key for key, count in repeated.items() if count >= max(2, _RUNNING * len(pages))}
    flow: list[tuple[Segment, bool]] = []  # with whether each is put off
    last: int | None = None  # the place in `flow` of the last segment of the body
    for page in filter(None, pages):
        start, end = _body(page, repeated, running)
        for edge in page[start : start + 1] + page[end : end + 1]:
            edge.joint = PARAGRAPH
        is_running = last is not None and start < end and goes_on(flow[last][0], page[start])
        if last is not None and is_running:
            flow[last + 1 :] = [(segment, True) for segment, _ in flow[last + 1 :]]
            page[start].joint = LINE
        last = len(flow) + end - 1 if start < end else None
        flow += [(segment, is_running and i < start) for i, segment in enumerate(page)]
    return _written(flow)


def _written(flow: list[tuple[Segment, bool]]) -> str:
    body: list[str] = [""]
    put_off: list[str] = [""]
    for segment, is_put_off in flow:
        pieces = put_off if is_put_off else body
        if pieces is body and segment.joint == PARAGRAPH:
            body += [PARAGRAPH, *put_off]
            put_off = [""]
        if segment.joint == LINE and ends_broken(pieces[-1]):
            pieces[-1] = pieces[-1][:-1] + ("" if pieces[-1].endswith("\xad") else BREAK)
        else:
            pieces.append(segment.joint)
        pieces.append(segment.text)
    return "".join([*body, PARAGRAPH, *put_off])


def _margins(page: list[Segment]) -> list[Segment]:
    """The segments that may be a header or a footer: the highest and the lowest."""
    ranked = sorted(page, key=lambda segment: segment.place.baseline)
    return ranked[:_MARGIN_SEGMENTS] + ranked[-_MARGIN_SEGMENTS:]


def _key(segment: Segment) -> _Key:
    return re.sub(r"\d+", "0", segment.text), f"{segment.place.baseline / 10:.0f}"


def _body(page: list[Segment], repeated: Counter[_Key], running: set[_Key]) -> tuple[int, int]:
    """Where the page's own text starts and ends, among its segments."""
    sizes: Counter[float] = Counter()
    for segment in page:
        sizes[segment.place.size] += len(segment.text)
    small = OTHER_SIZE * max(sizes, key=sizes.__getitem__)
    body = [
        i
        for i, segment in enumerate(page)
        if segment.place.size >= small
        and repeated[_key(segment)] < 2
        and not _PAGE_NUMBER.fullmatch(segment.text[:50])
    ]
    if not body:
        return 0, 0
    start, end = body[0], body[-1] + 1
    # A header or footer that is on one page only shows by the sentence that it interrupts.
    for i in range(start + 1, min(end, start + 1 + _MARGIN_SEGMENTS)):
        if page[i].joint == LINE:
            break
        if page[i].text[:1].islower() and not page[start].text[:1].islower():
            start = i
    for i in reversed(range(max(start + 1, end - _MARGIN_SEGMENTS), end)):
        if page[i].joint == LINE:
            break
        if ends_broken(page[i - 1].text):
            end = i
    while start > 0 and _is_wrapped(page[start - 1], page[start], running):
        start -= 1
    while end < len(page) and _is_wrapped(page[end - 1], page[end], running):
        end += 1
    return start, end


def _is_wrapped(one: Segment, other: Segment, running: set[_Key]) -> bool:
    return other.joint == LINE and is_below(one, other) and not running & {_key(one), _key(other)}
