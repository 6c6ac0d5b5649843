"""Line breaks that only wrap a paragraph, as in e-mails, e-books and text taken from PDFs."""

from statistics import median
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from spacy.tokens import Doc, Token

# Shorter lines are those of a list, an address or a poem.
MIN_WIDTH = 30
# With its next word, a full line has this share of the usual width. Lower takes in more headings.
FULL = 0.8
# The share of the full lines that must end in the middle of a sentence.
MID_SENTENCE = 0.25


def soft_breaks(doc: "Doc") -> list[int]:
    """The tokens that end a full line of a wrapped text. They are mere spaces."""
    reaches, widths, start = {}, [], 0
    for i in doc.to_array("IS_SPACE").nonzero()[0].tolist():
        token = doc[i]
        ends = max(token.text.count("\n"), token.text.count("\r"))
        if ends == 1 and 0 < i < len(doc) - 1:
            reaches[i] = token.idx - start + len(doc[i + 1])
            if _is_mid_sentence(doc[i - 1], doc[i + 1]):
                widths.append(token.idx - start)
        if ends:
            start = token.idx + len(token)
    if not widths or (width := median(widths)) < MIN_WIDTH:
        return []
    full = [i for i, reach in reaches.items() if reach >= FULL * width]
    return full if len(widths) >= MID_SENTENCE * len(full) else []


def _is_mid_sentence(before: "Token", after: "Token") -> bool:
    """A missing full stop is not enough: headlines have none."""
    unfinished = before.text == "," or (before.is_lower and before.is_stop)
    return unfinished or (before.is_alpha and after.is_lower)
