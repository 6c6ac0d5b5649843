"""Drawing the sentences of the quality sample, so that a rare type needs few of them."""

import zlib
from collections.abc import Set

import numpy as np

from .sentences import SentenceQuestion, Sentences

# The shares of the probability that go by a sentence's length, which finds the missed names, by its
# tags, and by its tags with each type counting the same.
BY_LENGTH, BY_TAGS, BY_TYPE = 0.35, 0.25, 0.4


class SentenceDraws:
    """A corpus's distinct sentences in a random order, which is the same after a restart."""

    def __init__(self, sentences: Sentences) -> None:
        self.questions: dict[str, SentenceQuestion] = {}
        for number in range(len(sentences)):
            if (question := sentences.question(number)).text.strip():
                self.questions.setdefault(question.text, question)
        self._texts = list(self.questions)
        self._rows = {text: row for row, text in enumerate(self._texts)}
        columns = {label: i for i, label in enumerate(sentences.names.types)}
        tags = np.zeros((len(self._texts), len(columns)))
        for row, question in enumerate(self.questions.values()):
            for _, _, label in question.spans:
                tags[row, columns[label]] += 1
        self._sizes = sizes(np.array(list(map(len, self._texts))), tags)
        self._order = drawn(self._sizes, zlib.crc32(tags.tobytes()))

    def next(self, taken: Set[str]) -> tuple[str, float] | None:
        """The next text that is not taken, and one over the probability of drawing it now."""
        left = np.ones(len(self._texts), bool)
        left[[self._rows[text] for text in taken if text in self._rows]] = False
        if not left.any():
            return None
        row = self._order[left[self._order].argmax()]
        return self._texts[row], round(float(self._sizes[left].sum() / self._sizes[row]), 3)


def sizes(lengths: np.ndarray, tags: np.ndarray) -> np.ndarray:
    """What each sentence's probability is in proportion to. `tags` is sentence by type."""
    by_type = (tags / tags.sum(axis=0).clip(1)).sum(axis=1)
    parts = (BY_LENGTH, lengths), (BY_TAGS, tags.sum(axis=1)), (BY_TYPE, by_type)
    return np.sum([share * own / (own.sum() or 1) for share, own in parts], axis=0)


def drawn(sizes: np.ndarray, seed: int) -> np.ndarray:
    """An order in which each next item is drawn from the rest in proportion to its size."""
    return np.argsort(np.random.default_rng(seed).exponential(1 / sizes))
