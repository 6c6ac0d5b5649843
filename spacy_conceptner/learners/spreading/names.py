"""A corpus's names, each with its mentions and the tags that those were given."""

from collections.abc import Iterable
from functools import cached_property

import numpy as np
from scipy.sparse import csr_matrix

from spacy_conceptner.text.document import LINE_BREAK
from spacy_conceptner.text.grammar import FAMILIAR
from spacy_conceptner.text.name_spelling import spelling_key
from .text import CorpusText, Span

# The tag of a likely name that nothing labelled.
UNTAGGED = ""

Tagged = tuple[int, int, str]  # a span and its tag


class CorpusNames:
    """`tags` begins with the user's types. The rest, such as the background's classes, count as
    no name, which is the last column wherever there is one for each label."""

    def __init__(self, text: CorpusText, types: list[str], spans: Iterable[Tagged]) -> None:
        self.text, self.types = text, types
        self.rows: dict[str, int] = {}
        self._spellings: dict[str, list[int]] = {}
        columns = {tag: i for i, tag in enumerate([*types, UNTAGGED])}
        mentions = []
        for start, end, tag in sorted(spans):
            if LINE_BREAK not in (name := text.name(start, end)) and name.strip():
                row = self.rows.setdefault(name, len(self.rows))
                mentions.append((row, start, end, columns.setdefault(tag, len(columns))))
        self.names, self.tags = list(self.rows), list(columns)
        # By mention, a name's mentions together and in the order of the text.
        self.row, self.start, self.end, self.tag = np.array(sorted(mentions), int).reshape(-1, 4).T
        self.counts = np.bincount(self.row, minlength=len(self.names))
        self._firsts = np.append(0, np.cumsum(self.counts))

    def __len__(self) -> int:
        return len(self.names)

    def mentions(self, row: int) -> list[Span]:
        own = slice(self._firsts[row], self._firsts[row + 1])
        return list(zip(self.start[own].tolist(), self.end[own].tolist(), strict=True))

    def spellings(self, name: str) -> list[int]:
        """The rows of a name in any case and punctuation: "jQuery", "JQuery" and "jquery"."""
        if name not in self._spellings:
            self._spellings[name] = self._by_spelling.get(self._spelling_key(name), [])
        return self._spellings[name]

    @cached_property
    def _by_spelling(self) -> dict[str, list[int]]:
        rows: dict[str, list[int]] = {}
        for row, name in enumerate(self.names):
            rows.setdefault(self._spelling_key(name), []).append(row)
        return rows

    def _spelling_key(self, name: str) -> str:
        """Ordinary words have no other spellings: "windows" is not "Windows"."""
        levels = map(self.text.grammar.commonness, name.lower().split())
        return f" {name}" if min(levels, default=0) >= FAMILIAR else spelling_key(name)

    def tally(self, columns: np.ndarray, width: int) -> csr_matrix:
        """Name by column: how many of its mentions have that column."""
        ones = np.ones(len(self.row), np.float32)
        return csr_matrix((ones, (self.row, columns)), shape=(len(self), width))

    def label_counts(self) -> np.ndarray:
        """Name by label."""
        return self.tally(self.tag.clip(max=len(self.types)), len(self.types) + 1).toarray()

    @cached_property
    def shares(self) -> np.ndarray:
        """Name by label: the share of its mentions."""
        return self.label_counts() / self.counts[:, None]
