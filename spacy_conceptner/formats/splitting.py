"""Cutting a long text into pieces that spaCy can take."""

import re
from collections.abc import Iterator

# From the best cut to the worst. The greedy start makes each find its last match in a window.
_CUTS = [
    re.compile(f".*{cut}", re.DOTALL)
    for cut in (
        r"(?:\n[ \t\r]*\n|\r\r|\u2029)",
        r"(?:[.!?…][\"'”’»)\]]{0,3}\s|[。！？])",
        r"[\r\n]",
        r"[^\S\xa0\u202f]",
    )
]


def split_text(text: str, limit: int) -> Iterator[tuple[int, str]]:
    """Pieces of at most `limit` characters, each with its offset, which add up to the text.

    Cuts fall at paragraph ends, else at sentence ends, else at spaces. An empty text is one piece.

    >>> list(split_text("One. Two three.", 12))
    [(0, 'One. '), (5, 'Two three.')]
    """
    if limit < 1:
        raise ValueError(f"limit must be at least 1, not {limit}")
    start = 0
    while len(text) - start > limit:
        matches = (cut.match(text, start, start + limit) for cut in _CUTS)
        end = next((match.end() for match in matches if match), start + limit)
        yield start, text[start:end]
        start = end
    yield start, text[start:]
