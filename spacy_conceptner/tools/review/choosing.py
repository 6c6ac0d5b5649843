"""Choosing the sentences whose labels teach most.

A sentence's score is the sum of its names' scores. A name scores high if it is frequent, probably
mistagged, and of a type that has few examples. Its score falls each time that it is labelled.
"""

import heapq
from collections import Counter
from collections.abc import Iterator, Set

import numpy as np

from spacy_conceptner.formats.answers import Answer, Answers, LabelledSentence
from .questions import Questions, expected_errors
from .sentences import SentenceQuestion, Sentences

# A name's worth grows with this power of its mentions. Below 1, as a rare name teaches habits too.
FREQUENCY = 0.6
# A name that is probably right is worth this many errors, since it is an example of its type.
EXAMPLE = 0.2
# What a name's next labelled mention is worth, beside the one before.
REPEAT = 0.3
# A sentence of more tokens is worth less for each name, since it takes longer to label.
USUAL_LENGTH = 40
# The label propagation takes so many names. More would make each round slow.
MOST_NAMES = 2_000


class SentenceChooser:
    def __init__(self, questions: Questions) -> None:
        self.names, self.propagation = questions.names, questions.likeness
        self.sentences = sentences = Sentences(self.names)
        self._numbers = {text: n for n in range(len(sentences)) if (text := sentences.text_of(n))}
        # The mentions in the order of the text, and each sentence's first among them.
        self._order = np.argsort(self.names.start)
        self._firsts = self.names.start[self._order].searchsorted(sentences.bounds)
        owners = np.repeat(np.arange(len(sentences)), np.diff(self._firsts))
        self._has = self.names.tally(owners[np.argsort(self._order)], len(sentences)).T.tocsr()
        self._has.data[:] = 1
        self._cost = np.maximum(np.diff(sentences.bounds) / USUAL_LENGTH, 1) ** 0.5

    def ranked(self, answers: Answers, asked: Set[str]) -> Iterator[SentenceQuestion]:
        """The sentences to label next, best first, less the labelled ones and those in `asked`."""
        worth, has = self._worth(answers), self._has
        open_ = [
            n for t, n in self._numbers.items() if t not in asked and t not in answers.labelled
        ]
        queue = list(zip((-(has @ worth) / self._cost)[open_].tolist(), open_, strict=True))
        heapq.heapify(queue)
        # A sentence only ever loses worth, so it is enough to check again the one on top.
        while queue:
            _, number = heapq.heappop(queue)
            rows = has.indices[has.indptr[number] : has.indptr[number + 1]]
            present = -float(worth[rows].sum() / self._cost[number])
            if queue and present > queue[0][0]:
                heapq.heappush(queue, (present, number))
                continue
            yield self.sentences.question(number)
            worth[rows] *= REPEAT

    def _worth(self, answers: Answers) -> np.ndarray:
        """By name."""
        names = self.names
        shown = [answer for each in answers.sentences for answer in self._as_answers(each)]
        latest = {answer.name: answer for answer in (*shown, *answers.labels)}
        beliefs = self.propagation.beliefs(list(latest.values()), most=MOST_NAMES)
        examples = Counter(label for each in answers.sentences for *_, label in each.spans)
        need = np.array([1 + examples[label] for label in names.types]) ** -0.5
        typed = beliefs.labels[:, :-1]
        worth = expected_errors(names, beliefs) + EXAMPLE * typed.sum(axis=1)
        worth *= typed @ need / typed.sum(axis=1) * names.counts**FREQUENCY
        rows = [names.rows[it.name] for it in (*shown, *answers.labels) if it.name in names.rows]
        return worth * REPEAT ** np.bincount(np.array(rows, int), minlength=len(names))

    def _as_answers(self, sentence: LabelledSentence) -> Iterator[Answer]:
        """What a labelled sentence of the corpus says of each candidate in it."""
        if (number := self._numbers.get(sentence.text)) is None:
            return
        names, text = self.names, self.names.text
        shift = text.begins[self.sentences.bounds[number]]
        for mention in self._order[self._firsts[number] : self._firsts[number + 1]]:
            name = names.names[names.row[mention]]
            start = text.begins[names.start[mention]] - shift
            spans = [
                span for span in sentence.spans if span[0] < start + len(name) and start < span[1]
            ]
            right = sentence.text[spans[0][0] : spans[0][1]] if spans else name
            yield Answer(name, spans[0][2] if spans else None, right if right != name else None)
