"""The sentences of a corpus, each with the names that the model tags in it."""

import re
from typing import NamedTuple

import numpy as np

from spacy_conceptner.learners.spreading.names import CorpusNames
from spacy_conceptner.text.document import LINE_BREAK

# A longer sentence is cut, so that no question is tiring.
MOST_TOKENS = 120
# A sentence's context has at most so many tokens on each side, which keeps the answers file small.
CONTEXT_TOKENS = 4_000

_END = re.compile(r"[.!?。！？؟۔।]+")
_CLOSERS = frozenset("\"')]」』）")


class SentenceQuestion(NamedTuple):
    number: int  # in `Sentences`
    id: str  # of its document
    text: str
    spans: list[tuple[int, int, str]]  # the proposal, by characters of `text`


class Sentences:
    """Sentence `i` has the tokens from `bounds[i]` to `bounds[i + 1]` of the corpus's text."""

    def __init__(self, names: CorpusNames) -> None:
        self.names, self.text = names, names.text
        tagged = np.flatnonzero(names.tag < len(names.types))
        tagged = tagged[np.argsort(names.start[tagged])]
        # The tagged mentions, in the order of the text.
        self.start, self.end, self.tag = names.start[tagged], names.end[tagged], names.tag[tagged]
        self.bounds = self._cut()

    def __len__(self) -> int:
        return len(self.bounds) - 1

    def text_of(self, number: int) -> str:
        return self.text.name(*self.bounds[number : number + 2].tolist()).rstrip()

    def question(self, number: int) -> SentenceQuestion:
        text, (first, end) = self.text, self.bounds[number : number + 2].tolist()
        own, shift = slice(*self.start.searchsorted([first, end])), int(text.begins[first])
        spans = [
            (int(text.begins[a]) - shift, int(text.ends[b - 1]) - shift, self.names.types[tag])
            for a, b, tag in zip(self.start[own], self.end[own], self.tag[own], strict=True)
        ]
        document = text.ids[int(text.documents(np.array(first)))]
        return SentenceQuestion(number, document, self.text_of(number), spans)

    def context(self, number: int) -> tuple[str, str]:
        """The text of the sentence's document before it and after it."""
        text, (first, end) = self.text, self.bounds[number : number + 2].tolist()
        document = int(text.documents(np.array(first)))
        left = max(int(text.starts[document]), first - CONTEXT_TOKENS)
        right = min(int(text.starts[document + 1]), end + CONTEXT_TOKENS)
        whole, shift = text.name(left, right), int(text.begins[first] - text.begins[left])
        return whole[:shift], whole[shift + len(self.text_of(number)) :]

    def tokens(self, number: int) -> list[tuple[int, int]]:
        """Where the sentence's tokens begin and end in the text of its question."""
        own = slice(*self.bounds[number : number + 2])
        offsets = np.column_stack([self.text.begins[own], self.text.ends[own]])
        size = len(self.text_of(number))
        return [(a, b) for a, b in (offsets - offsets[0, 0]).tolist() if b <= size]

    def _cut(self) -> np.ndarray:
        """A sentence ends at a line break, or at a full stop that no lower-case word follows."""
        text = self.text

        def where(flags: list[bool]) -> np.ndarray:
            return np.array(flags, bool)[text.tokens]

        ends = where([bool(_END.fullmatch(word)) for word in text.words])
        closers = where([word in _CLOSERS for word in text.words])
        closers[1:] &= ends[:-1] & ~text.spaces[:-1]
        breaks = where([word == LINE_BREAK for word in text.words])
        goes_on = where([word[0].islower() or word[0] in ",;:" for word in text.words])
        # "Node.js" and ".NET" end nothing, but scripts without spaces have none after a full stop.
        ends |= closers
        ends &= text.spaces | where([not word.isascii() for word in text.words])
        opens = np.zeros(len(text.tokens) + 1, bool)
        opens[1:-1] = (breaks[:-1] | ends[:-1] & ~(goes_on | closers | ends)[1:]) & ~breaks[1:]
        inside = np.zeros(len(opens) + 1, int)
        np.add.at(inside, self.start + 1, 1)
        np.add.at(inside, self.end, -1)
        may_open = np.cumsum(inside)[:-1] == 0
        opens &= may_open
        opens[text.starts] = True
        bounds = np.flatnonzero(opens)
        for number in np.flatnonzero(np.diff(bounds) > MOST_TOKENS):
            start, end = bounds[number : number + 2]
            for place in np.linspace(start, end, (end - start) // MOST_TOKENS + 2)[1:-1]:
                opens[int(place) + may_open[int(place) :].argmax()] = True
        return np.flatnonzero(opens)
