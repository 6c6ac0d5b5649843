"""Choosing the sentences to label."""

from collections.abc import Iterator, Set

import numpy as np

from spacy_conceptner.formats.answers import Answers
from .questions import Questions
from .sentences import SentenceQuestion, Sentences


class SentenceChooser:
    def __init__(self, questions: Questions) -> None:
        self.sentences = Sentences(questions.names)

    def ranked(self, answers: Answers, asked: Set[str]) -> Iterator[SentenceQuestion]:
        """The sentences to label next, best first, less those whose text is in `asked`."""
        for number in np.random.default_rng(0).permutation(len(self.sentences)).tolist():
            if (question := self.sentences.question(number)).text not in asked:
                yield question
