"""The candidates of Niu et al. (2003): plain runs of proper nouns."""

from ..reading import Reading
from ..tags import NAME_TAGS
from .finder import Candidate


def find_chunks(reading: Reading) -> list[Candidate]:
    chunks: list[Candidate] = []
    for i, tag in enumerate(reading.tags):
        if tag in NAME_TAGS:
            start = chunks.pop().start if chunks and chunks[-1].end == i else i
            chunks.append(Candidate(start, i + 1))
    return chunks
