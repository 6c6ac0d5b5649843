"""Matching gazetteer names by their characters, however they are tokenized."""

from collections.abc import Iterable, Iterator

from spacy_conceptner.text.candidates.finder import Candidate
from .text import TrieText


class NameMatcher:
    def __init__(self, names: Iterable[str]) -> None:
        self.names = frozenset(names)
        self._beginnings = {name[:n] for name in self.names for n in range(1, len(name) + 1)}

    def ends(self, text: TrieText, start: int) -> Iterator[int]:
        """Where each of the names that start at this token ends."""
        for end in range(start + 1, len(text.words) + 1):
            if (name := text.name(start, end)) not in self._beginnings:
                break
            if name in self.names:
                yield end

    def end(self, text: TrieText, start: int) -> int:
        """The end of the longest known name that starts at this token, or `start` if none does."""
        if text.words[start] not in self._beginnings:
            return start
        return max(self.ends(text, start), default=start)

    def find(self, text: TrieText) -> list[Candidate]:
        """From the left, the longest matches that do not overlap."""
        found: list[Candidate] = []
        for start in range(len(text.words)):
            if (not found or found[-1].end <= start) and (end := self.end(text, start)) > start:
                found.append(Candidate(start, end))
        return found
