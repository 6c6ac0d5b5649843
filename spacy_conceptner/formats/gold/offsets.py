"""From a span's offsets, however its tool counted them, to characters of the text."""

from bisect import bisect_left
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

from ..fields import BadRecord
from ..records import CharSpan
from .spans import Span, read_span

Note = Callable[[str], None]


class Counting(NamedTuple):
    called: str
    encoding: str = "utf-32-le"  # whose units are counted
    joins_crlf: bool = False


_CHARACTERS = Counting("characters")
# Tools that run in a browser see one line end in CRLF, and two characters in an emoji.
_BROWSERS = (
    Counting("an emoji as two characters", "utf-16-le"),
    Counting("CRLF as one character", joins_crlf=True),
    Counting("an emoji as two characters and CRLF as one", "utf-16-le", joins_crlf=True),
)
_BYTES = Counting("bytes", "utf-8")


def checked_spans(items: list[Any], text: str, guessing: Note | None = None) -> list[CharSpan]:
    """With `guessing`, which is told if it happens, the words' edges may stand in for quotes."""
    spans = [read_span(item, text) for item in items]
    counting = _counting_of(spans, text, guessing)
    return [_checked(span, text, counting) for span in spans]


def is_quoted(quoted: str, words: str) -> bool:
    """Label Studio quotes a line end as a backslash and an n."""
    return words.split() in (quoted.split(), quoted.replace("\\n", " ").split())


def quotes_fit(items: list[Any], text: str) -> bool:
    """Whether each of the spans that repeat their text has it at its offsets."""
    spans = (read_span(item, text) for item in items)
    return all(any(_quoted_places(s, text, _CHARACTERS)) for s in spans if s.quote is not None)


def _counting_of(spans: list[Span], text: str, guessing: Note | None) -> Counting:
    """The first that suits all spans: by their quotes, or else by the edges of words."""
    quoted = [span for span in spans if span.quote is not None]
    telling = spans if guessing and not quoted else quoted
    for counting in (_CHARACTERS, *_BROWSERS):
        if all(_suits(span, text, *_place(span, text, counting)) for span in telling):
            if guessing and not quoted and counting != _CHARACTERS:
                guessing(f"some offsets fit the words only if they count {counting.called}.")
            return counting
    return _CHARACTERS


def _suits(span: Span, text: str, start: int, end: int) -> bool:
    words = text[start:end]
    if span.quote is not None:
        return is_quoted(span.quote, words)
    if not start < end <= len(text) or words != words.strip():
        return False
    return not any(is_inside_word(text, i) for i in (start, end))


def is_inside_word(text: str, offset: int) -> bool:
    """In a script without case, such as Chinese, a word may end anywhere."""
    pair = text[max(offset - 1, 0) : offset + 1]
    return len(pair) == 2 and pair.isalnum() and pair.lower() != pair.upper()


def _checked(span: Span, text: str, counting: Counting) -> CharSpan:
    start, end = next(_quoted_places(span, text, counting), _place(span, text, counting))
    if not 0 <= start < end <= len(text):
        raise BadRecord(
            f"the span from {start} to {end} is empty or outside its text of {len(text)} "
            "characters. Count offsets in characters, from 0."
        )
    if span.quote is not None and not is_quoted(span.quote, text[start:end]):
        raise BadRecord(
            f"the span {span.quote!r:.80} has the offsets of {text[start:end]!r:.80}. "
            "Count offsets in characters, from 0."
        )
    return start, end, span.label


def _quoted_places(span: Span, text: str, likeliest: Counting) -> Iterator[tuple[int, int]]:
    """Where the quote stands, by any counting and also if the end is that of its last character."""
    if span.quote is None:
        return
    for extent in (span, span._replace(end=span.end + 1)):
        for counting in (likeliest, _CHARACTERS, *_BROWSERS, _BYTES):
            start, end = _place(extent, text, counting)
            if is_quoted(span.quote, text[start:end]):
                yield start, end


def _place(span: Span, text: str, counting: Counting) -> tuple[int, int]:
    if counting == _CHARACTERS:
        return span.start, span.end
    offsets = _offsets(text, counting)
    return bisect_left(offsets, span.start), bisect_left(offsets, span.end)


@lru_cache(maxsize=len(_BROWSERS) + 1)
def _offsets(text: str, counting: Counting) -> list[int]:
    """The offset of each character, as so counted."""
    unit = len(" ".encode(counting.encoding))
    sizes = (
        len(letter.encode(counting.encoding)) // unit
        - (counting.joins_crlf and letter + following == "\r\n")
        for letter, following in pairwise(f"{text} ")
    )
    return list(accumulate(sizes, initial=0))
