"""A repository's documents as one sequence of tokens, in which names are looked up."""

import math
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from spacy_conceptner.corpus.repository.search import REACH, sentence_around
from spacy_conceptner.corpus.repository.shards import flatten, read_table
from spacy_conceptner.corpus.repository.store import Repository
from spacy_conceptner.formats.answers import Sentence
from spacy_conceptner.text.document import LINE_BREAK, Document, normal

# Of a larger corpus an even sample of documents is taken. More would find rarer names, slowly.
MOST_TOKENS = 1_500_000

Span = tuple[int, int]  # a first token, and the one after the last


class Part(NamedTuple):
    """The documents that were taken from one shard."""

    shard: Path
    numbers: np.ndarray  # theirs in the shard
    in_shard: np.ndarray  # each one's first token in the shard
    starts: np.ndarray  # and in the whole row
    ends: np.ndarray


class CorpusText:
    def __init__(self, repository: Repository) -> None:
        step = max(math.ceil(repository.manifest.tokens / MOST_TOKENS), 1)
        self.is_whole, self.grammar = step == 1, repository.lexicon.grammar
        self.parts: list[Part] = []
        self.ids: list[str] = []
        numbered: dict[str, int] = {}
        tokens, spaces, seen, size = [np.zeros(0, int)], [np.zeros(0, bool)], 0, 0
        for shard in repository.shards:
            table = read_table(shard, ["id", "words", "spaces"])
            numbers = np.arange(-seen % step, len(table), step)
            seen += len(table)
            in_shard = flatten(table["words"])[2][numbers]
            table = table.take(numbers)
            words, own, bounds = flatten(table["words"])
            tokens.append(
                np.array([numbered.setdefault(w, len(numbered)) for w in words], int)[own]
            )
            spaces.append(table["spaces"].combine_chunks().flatten().to_numpy(False))
            self.ids += table["id"].to_pylist()
            self.parts.append(Part(shard, numbers, in_shard, size + bounds[:-1], size + bounds[1:]))
            size += len(own)
        self.words = list(numbered)  # distinct
        self.tokens, self.spaces = np.concatenate(tokens), np.concatenate(spaces)
        self.starts = np.concatenate([*(part.starts for part in self.parts), [size]]).astype(int)
        self._found: dict[str, list[Span]] = {}
        self._join()

    def _join(self) -> None:
        """Make one string, in which a line break follows each document."""
        gaps = np.where(self.spaces, " ", "").astype(object)
        gaps[self.starts[1:][np.diff(self.starts) > 0] - 1] = LINE_BREAK
        self._string = "".join(np.array(self.words, object)[self.tokens] + gaps)
        lengths = np.array(list(map(len, self.words)), int)[self.tokens]
        spaced = gaps != ""
        # Where each token begins and ends in that string.
        self.ends = np.cumsum(lengths + spaced) - spaced
        self.begins = self.ends - lengths

    def name(self, start: int, end: int) -> str:
        return self._string[self.begins[start] : self.ends[end - 1]]

    def documents(self, tokens: np.ndarray) -> np.ndarray:
        """The number of each token's document."""
        return self.starts.searchsorted(tokens, "right") - 1

    def find(self, name: str) -> list[Span]:
        """Where the name stands as whole tokens."""
        name = normal(name)
        if name not in self._found:
            self._found[name] = self._find(name)
        return self._found[name]

    def _find(self, name: str) -> list[Span]:
        begins = np.fromiter(self._offsets(name), int)
        ends, final = begins + len(name), len(self.tokens) - 1
        first = self.begins.searchsorted(begins).clip(max=final)
        last = self.ends.searchsorted(ends).clip(max=final)
        whole = (self.begins[first] == begins) & (self.ends[last] == ends)
        return list(zip(first[whole].tolist(), (last[whole] + 1).tolist(), strict=True))

    def _offsets(self, name: str) -> Iterator[int]:
        at = -1
        while name and (at := self._string.find(name, at + 1)) >= 0:
            yield at

    def sentence(self, start: int, end: int) -> tuple[str, Sentence]:
        """The document's id, and the sentence around a span as `search` gives it."""
        number = int(self.starts.searchsorted(start, "right")) - 1
        left = max(int(self.starts[number]), start - REACH - 1)
        right = min(int(self.starts[number + 1]), end + REACH + 1)
        words = [self.words[token] for token in self.tokens[left:right]]
        around = Document(words, self.spaces[left:right].tolist())
        return self.ids[number], Sentence(*sentence_around(around, start - left, end - left))

    def tokens_around(self, start: int, end: int, sentence: Sentence) -> tuple[list[str], int]:
        """The tokens of a span's sentence, each with its space, and the span's first in those."""
        before, after = sentence.before.removeprefix("… "), sentence.after.removesuffix(" …")
        left = int(self.begins.searchsorted(self.begins[start] - len(before)))
        right = int(self.ends.searchsorted(self.ends[end - 1] + len(after), "right"))
        pairs = zip(self.tokens[left:right], self.spaces[left:right], strict=True)
        return [self.words[token] + " " * bool(space) for token, space in pairs], start - left
