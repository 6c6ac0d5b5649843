"""Choosing the next question: the name with the most expected errors over all its mentions."""

from collections.abc import Iterator, Sequence, Set
from itertools import chain, compress
from typing import NamedTuple

import numpy as np

from spacy_conceptner.formats.answers import Answer, Answers
from spacy_conceptner.formats.answers.standing import settled_names
from spacy_conceptner.learners.spreading.likeness import Beliefs, Earlier, LabelPropagation
from spacy_conceptner.learners.spreading.names import CorpusNames
from spacy_conceptner.learners.spreading.text import Span

SENTENCES = 5
# A reviewer slips too, and spoils all mentions of a name that was right. So a frequent name comes
# first only if more errors than this are expected of each mention. Less asks more questions
# that only confirm, and more corrects fewer mentions.
SLIP = 0.3
# A sense has this share of the mentions of a name that has at least so many.
SENSE_SHARE, SENSE_MENTIONS = 0.1, 4
# A rejected name is asked about again if a new type is at least this probable.
MAY_FIT = 0.2
# An answer is asked for again if it is a slip with more than this probability, and its name has so
# many mentions. After so many repeats the last one stands unquestioned.
DOUBTFUL, FREQUENT, MOST_REPEATS = 0.3, 3, 2


class Question(NamedTuple):
    name: str
    label: str | None  # the proposal
    spans: list[Span]  # of the mentions to show
    mentions: int


def expected_errors(names: CorpusNames, beliefs: Beliefs) -> np.ndarray:
    """By name, for each of its mentions. As in F1, a wrong type or boundary counts twice."""
    typed, shares = beliefs.labels[:, :-1], names.shares[:, :-1]
    right = (shares * typed).sum(axis=1) * (1 - beliefs.miscut)
    missed, false = typed.sum(axis=1) - right, shares.sum(axis=1) - right
    return missed + false


class Questions:
    def __init__(
        self, names: CorpusNames, likeness: LabelPropagation, reasons: dict[Span, str] | None = None
    ) -> None:
        """`reasons` says why each mention has its tag."""
        self.names, self.likeness, self.reasons = names, likeness, reasons or {}
        self._answers: list[Answer] | None = None
        self._earlier: Earlier = {}

    def update(self, log: Answers) -> None:
        """Spread these answers, in place of the earlier ones."""
        answers = [answer for answer in log.labels if not answer.is_outdated(self.names.types)]
        if answers == self._answers and log.earlier == self._earlier:
            return
        self._answers, self._earlier = answers, log.earlier
        self.beliefs = self.likeness.beliefs(answers, log.earlier)
        # A tagged name is proposed as it was tagged, unless the answers speak against that.
        own = self.likeness.own
        is_open = self.likeness.changed(self.beliefs) | (own == len(self.names.types))
        self._proposed = np.where(is_open, self.beliefs.labels.argmax(axis=1), own)
        errors = expected_errors(self.names, self.beliefs)
        mentions = self._open_mentions(answers)
        # Another spelling of an answered name follows it in training, so it can wait.
        gain = np.where(self.beliefs.respelt, 0, errors) - SLIP
        self.errors = errors * mentions
        slip = self.beliefs.slip
        rows = np.flatnonzero((slip > DOUBTFUL) & (mentions >= FREQUENT))
        gain[rows] = 2 * slip[rows] - SLIP
        names = (self.names.names[row] for row in rows)
        # The answered names that are worth asking about again.
        self.doubted = {name for name in names if len(log.earlier.get(name, ())) < MOST_REPEATS}
        self._order = np.argsort(-np.where(gain > 0, gain * mentions, gain), kind="stable")

    def ranked(
        self, answers: Answers, by_model: bool, asked: Set[str], changed: Sequence[str] = ()
    ) -> Iterator[Question]:
        """The questions that this reviewer has not answered, best first.

        They begin with the names in `changed`, and with rejections that a new type may fit. Those
        in `asked` are left out. Those that were skipped in an earlier review come last. A
        person is asked again where the answer on a frequent name was probably a slip.
        """
        self.update(answers)
        own = [answer for answer in answers.holding if by_model or not answer.model]
        reopened, skipped = self._reopened(own), answers.skipped(by_model)
        done = settled_names(own).difference(reopened)
        first = dict.fromkeys([*changed, *reopened])
        doubted = set() if by_model else self.doubted - skipped  # a model would repeat itself
        rows = self._order[self.errors[self._order] > 0].tolist()
        for again in (False, True):
            others = (name for row in rows if (name := self.names.names[row]) not in first)
            for name in chain(first, others):
                is_open = name in doubted or (name not in done and name not in asked)
                if is_open and (name in skipped) == again:
                    yield self.about(name)

    def senses(self, name: str) -> list[Question]:
        """A question for each sense of a name that has several, the commonest first.

        A name has one sense in a document, so a sense is the documents with one usual tag.
        """
        names = self.names
        if (row := names.rows.get(name)) is None:
            return []
        own = names.row == row
        labels = [*names.types, None]
        documents = np.unique(names.text.documents(names.start[own]), return_inverse=True)[1]
        votes = np.zeros((documents.max() + 1, len(labels)), int)
        np.add.at(votes, (documents, names.tag[own].clip(max=len(names.types))), 1)
        usual = votes.argmax(axis=1)[documents]
        sizes = np.bincount(usual)
        common = [i for i in np.argsort(-sizes) if sizes[i] >= SENSE_SHARE * len(usual)]
        if len(common) < 2 or len(usual) < SENSE_MENTIONS:
            return []
        mentions = names.mentions(row)
        groups = [(labels[i], list(compress(mentions, usual == i))) for i in common]
        return [Question(name, label, spans, len(spans)) for label, spans in groups]

    def _reopened(self, answers: list[Answer]) -> list[str]:
        """The rejected names that a type which was added since may fit, the most frequent first."""
        names, found = self.names, []
        for answer in answers:
            if answer.types and not answer.sentence and answer.is_outdated(names.types):
                row = names.rows.get(answer.name)
                new = [i for i, label in enumerate(names.types) if label not in answer.types]
                if row is not None and self.beliefs.labels[row, new].sum() >= MAY_FIT:
                    found.append(row)
        return [names.names[row] for row in sorted(found, key=lambda row: -names.counts[row])]

    def about(self, name: str) -> Question:
        """The question about any name, even one that is no candidate."""
        names, label = self.names, None
        if (row := names.rows.get(name)) is None:
            spans = names.text.find(name)
        else:
            spans = names.mentions(row)
            label = [*names.types, None][self._proposed[row]]
        for answer in self._answers or ():
            if name in (answer.name, answer.mended) and not answer.sentence:
                label = answer.label
        return Question(name, label, self.varied(spans), len(spans))

    def varied(self, spans: list[Span]) -> list[Span]:
        """Mentions from all over the corpus, in different documents if there are enough."""
        documents = self.names.text.documents(np.array([start for start, _ in spans], int))
        firsts = np.unique(documents, return_index=True)[1]
        among = firsts if len(firsts) >= SENTENCES else np.arange(len(spans))
        chosen = np.linspace(0, len(among) - 1, min(SENTENCES, len(among))).round().astype(int)
        return [spans[i] for i in among[chosen]]

    def _open_mentions(self, answers: list[Answer]) -> np.ndarray:
        """By name, the mentions that lie in no mended name, and that no model has answered for."""
        names = self.names
        covered = np.zeros(len(names.text.tokens), bool)
        for name in {a.mended for a in answers if a.mended and a.label and not a.sentence}:
            spans = np.array(names.text.find(name), int).reshape(-1, 2)
            covered[spans[:, :1] + np.arange(np.diff(spans).min(initial=len(name)))] = True
        is_open = ~(covered[names.start] & covered[names.end - 1])
        return np.bincount(names.row, is_open, len(names))
