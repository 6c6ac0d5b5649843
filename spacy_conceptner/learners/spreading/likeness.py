"""Each name's label distribution, after the answers have been propagated to similar names.

The prior comes from the tags of the name and of similar names. A kernel ridge regression on the
names' vectors then fits the differences between the answers and that prior. The regression has a
closed form, so nothing is trained between two questions. Each answer is weighted by the
probability that it is right, which is estimated from its leave-one-out prediction.
"""

from collections.abc import Mapping, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np
from scipy.linalg.lapack import dpotrf, dpotri
from scipy.sparse import hstack

from spacy_conceptner.formats.answers import Answer
from . import vectors
from .names import CorpusNames
from .slips import slip_probabilities

# Each view's share of the kernel. The first two also give the first belief.
VIEWS = {vectors.spelling: 1.2, vectors.context: 0.8, vectors.lists: 0.6}
STATES, TAGS = 6.0, 0.3
# The share of the first belief that a name's own tags have.
OWN = 0.5
# The first belief that a name's boundaries are wrong.
MISCUT = 0.1
# The share of the belief that the type of another spelling of the name has.
RESPELT = 0.9
# A name's label changes only if the answers move its belief this far. Less would tip names that
# were in the balance, such as all those of a rare type.
SHIFT = 0.25
# The ridge. More lets a wrong answer do less harm, and a right one less good.
NOISE = 0.6
# The regression's time grows with the cube of its answers, so it takes only the latest.
MOST_ANSWERS = 800

Earlier = Mapping[str, Sequence[str | None]]  # by name: the labels of its replaced answers


class Beliefs(NamedTuple):
    labels: np.ndarray  # name by label, with no name last; a row sums to 1
    miscut: np.ndarray  # by name: that its boundaries are wrong
    respelt: np.ndarray  # by name: whether one of its spellings was given a type
    slip: np.ndarray  # by name: that its answer is a slip


class LabelPropagation:
    def __init__(
        self, names: CorpusNames, states: np.ndarray | None = None, by_tag: bool = True
    ) -> None:
        """`states` has a teacher's vector for each name, of unit length or else zero.

        With `by_tag`, an answer bears a little on all names of its tag. That finds a class that is
        often wrong, and so is worth asking about, but is too coarse to change a label by.
        """
        self.names = names
        views = VIEWS | ({vectors.tags: TAGS} if by_tag else {})
        self._own_likeness = sum(views.values())
        blocks = [view(names) * share**0.5 for view, share in views.items()]
        self._sparse = hstack(blocks, format="csr", dtype=np.float32)
        dense = np.zeros((len(names), 0)) if states is None else states * STATES**0.5
        self._dense = dense.astype(np.float32)
        shares = names.shares
        words = hstack(blocks[:2], format="csr")
        votes = words @ (words.T @ shares) - np.asarray(words.power(2).sum(axis=1)) * shares
        votes = votes.clip(0) + shares.mean(axis=0)
        labels = OWN * shares + (1 - OWN) * votes / votes.sum(axis=1, keepdims=True)
        self.own = shares.argmax(axis=1)  # by name: the column of its commonest label
        self._first = np.column_stack([labels, np.full(len(names), MISCUT)]).astype(np.float32)

    def beliefs(
        self, answers: list[Answer], earlier: Earlier | None = None, most: int = MOST_ANSWERS
    ) -> Beliefs:
        names = self.names
        columns = {label: i for i, label in enumerate([*names.types, None])}
        usable = [a for a in answers if a.name in names.rows and a.label in columns]
        usable = sorted(usable, key=lambda answer: answer.weight)[-most:]
        rows = np.array([names.rows[answer.name] for answer in usable], int)
        wanted = np.zeros((len(rows), len(columns) + 1), np.float32)
        weights = np.zeros(len(rows), np.float32)
        for i, answer in enumerate(usable):
            wanted[i, columns[answer.label]], wanted[i, -1] = 1, bool(answer.mended)
            weights[i] = answer.weight / (names.counts[rows[i]] if answer.sentence else 1)
        wanted -= self._first[rows]
        wanted[:, :-1] *= np.array(list(map(_relevance, usable)))[:, None]
        inverse, slip = _inverse(self._kernel(rows, weights)), np.zeros(len(names))
        without_own = self._first[rows] + wanted - inverse @ wanted / inverse.diagonal()[:, None]
        # A changed boundary and a chosen sentence are deliberate, and differ from the name's tags.
        if plain := [i for i, a in enumerate(usable) if not a.mended and not a.sentence]:
            last = np.array([columns[usable[i].label] for i in plain])
            given = np.eye(len(columns))[last]
            for own, i in zip(given, plain, strict=True):
                if before := (earlier or {}).get(usable[i].name):
                    np.add.at(own, [columns[label] for label in before if label in columns], 1)
            slip[rows[plain]] = slip_probabilities(_labels(without_own[plain]), given, last)
        duals = inverse @ (wanted * (1 - slip[rows, None]).astype(np.float32))
        sparse, dense = self._sparse[rows].T @ duals, self._dense[rows].T @ duals
        believed = self._first + self._sparse @ sparse + self._dense @ dense
        labels = _labels(believed)
        respelt = self._respell(labels, answers)
        return Beliefs(labels, believed[:, -1].clip(0, 1), respelt, slip)

    def _respell(self, labels: np.ndarray, answers: list[Answer]) -> np.ndarray:
        """Move each spelling of a typed name towards that type, the later answers counting most.

        Returns by name whether a person's answer did so.
        """
        columns = {label: i for i, label in enumerate(self.names.types)}
        typed = [a for a in answers if a.label in columns and not a.sentence]
        same = [self.names.spellings(a.mended or a.name) for a in typed]
        rows = np.fromiter(chain.from_iterable(same), int)
        owners = np.repeat(np.arange(len(typed)), list(map(len, same)))
        weights = np.array([a.weight for a in typed], np.float32)[owners]
        types = np.array([columns[str(a.label)] for a in typed], int)[owners]
        left = np.arange(len(rows))
        while len(left):  # each turn applies each name's oldest answer that is left
            firsts = np.unique(rows[left], return_index=True)[1]
            now, left = left[firsts], np.delete(left, firsts)
            labels[rows[now]] *= 1 - RESPELT * weights[now, None]
            labels[rows[now], types[now]] += RESPELT * weights[now]
        return np.bincount(rows[weights == 1], minlength=len(labels)) > 0

    def changed(self, beliefs: Beliefs) -> np.ndarray:
        """By name: whether the answers have moved it from its own label to the likeliest."""
        rows, moved = np.arange(len(self.own)), beliefs.labels - self._first[:, :-1]
        return moved[rows, beliefs.labels.argmax(axis=1)] - moved[rows, self.own] > SHIFT

    def _kernel(self, rows: np.ndarray, weights: np.ndarray) -> np.ndarray:
        sparse, dense = self._sparse[rows], self._dense[rows]
        kernel = (sparse @ sparse.T).toarray() + dense @ dense.T
        # Each name is wholly like itself, whatever features it shares with no other.
        np.fill_diagonal(kernel, (self._own_likeness + (dense**2).sum(axis=1) + NOISE) / weights)
        return kernel


def _inverse(kernel: np.ndarray) -> np.ndarray:
    """By Cholesky's method, which takes a third of the time of a general inverse."""
    if not len(kernel):
        return kernel
    upper = dpotri(dpotrf(kernel)[0])[0].astype(np.float32)
    return upper + np.triu(upper, 1).T


def _labels(believed: np.ndarray) -> np.ndarray:
    """The regression's output as probabilities, without its column for wrong boundaries."""
    labels = believed[:, :-1].clip(0.001)
    return labels / labels.sum(axis=1, keepdims=True)


def _relevance(answer: Answer) -> float:
    """How much the label of a mended name says of the name that was asked about.

    "the Beatles" says all of "Beatles", and "Nobel Prize in Chemistry" little of "Chemistry".
    """
    shorter, longer = sorted((len(answer.name), len(answer.right_name)))
    return min(1.5 * shorter / longer, 1)
