"""Giving the user's types to the names that the shipped proofreader finds, in any language.

A name's score for a type adds up three things:

- how well its kind (person, place, ...) fits that of the type's seeds,
- how much it looks like the type's nouns and names to the teacher, in deviations among all names,
- the type's nouns in it or beside it: "Marmara Üniversitesi", "die Stadt Freiburg".

Each kind also has a class of the background, which takes the names that no type scores enough on.
"""

from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from spacy_conceptner.corpus.pretrained.vectors import unit_rows
from spacy_conceptner.formats.seeds.types import OTHER, Seeds, TypeSeeds
from spacy_conceptner.text.document import Document
from ...labelling.labeller import Label
from ...labelling.train.background import THING, labels_of_kind
from ...labelling.weights import softmax
from ..decoding import DecodedSpans
from ..proofreader import NetworkInput
from .start import KINDS, WIDTH, kinds_of

# The weights of a kind's log probability, and of the likeness to nouns alone and beside names.
KIND_WEIGHT, NOUNS_ALONE, NOUNS_BESIDE = 2.0, 1.7, 0.7
# What a noun adds within a name, and within NEAR words of it.
WITHIN, BESIDE, NEAR = 3.0, 1.0, 2
# A word with an ending of up to so many letters counts for a noun that is longer than that.
ENDING = 3
# The background's score. It falls with the log of the nouns that the types have for its kind, since
# many nouns cover more of a kind. Things are too various for that, and so are types in general.
BACKGROUND, PER_NOUNS, PER_NOUNS_OF_THINGS, PER_TYPES = 3.0, 4.0, 0.5, 0.4
# Rounds in which each class also draws the names that look like those that it has.
ROUNDS = 2
# The most seeds of a type that the teacher reads, and the corpus's words that they are set against.
MOST_SEEDS, FILLERS = 40, 100

# From documents to the network's inputs, a row for each of their words.
Read = Callable[[list[Document]], np.ndarray]


class _Seen(NamedTuple):
    """A type's nouns, or its names, as the teacher sees them."""

    direction: np.ndarray  # from ordinary words or names to these
    kinds: np.ndarray


def typed_labels(text: NetworkInput, found: DecodedSpans, seeds: Seeds, read: Read) -> list[Label]:
    """A label for each span in `found`. All mentions of a name get the same one."""
    spans, numbers = found.bounds.tolist(), dict[str, int]()
    rows = np.array([numbers.setdefault(text.document.text(*s), len(numbers)) for s in spans], int)
    if not spans:
        return []

    def by_name(values: np.ndarray) -> np.ndarray:
        sums = np.zeros((len(numbers), values.shape[1]), np.float32)
        np.add.at(sums, rows, values.astype(np.float32))
        return sums / np.bincount(rows)[:, None].astype(np.float32)

    # The last word counts twice: in many languages it says what the name is.
    inputs = text.inputs[:, -WIDTH:]
    vectors = by_name(
        np.array([inputs[a:b].mean(axis=0, dtype="f4") + inputs[b - 1] for a, b in spans])
    )
    vectors = unit_rows(vectors - vectors.mean(axis=0))
    kinds = by_name(np.exp(found.classes))
    nouns, names = _see_seeds(seeds, text.document, list(numbers), read)

    scores, own_kind = {}, {}
    for label, own in seeds.items():
        seen = [each[label] for each in (nouns, names) if label in each]
        weights = [NOUNS_BESIDE, 1.0] if len(seen) == 2 else [NOUNS_ALONE]
        fit = _kinds_fitting(label, seen)
        own_kind[label] = KINDS[fit.argmax()]
        scores[label] = (
            _log_kind(kinds @ fit)
            + sum(
                w * _deviations(vectors @ s.direction) for w, s in zip(weights, seen, strict=False)
            )
            + by_name(np.array([[_noun_votes(text.document, a, b, own)] for a, b in spans]))[:, 0]
        )
    for column, kind in enumerate(KINDS):
        label, score = _background(kind, seeds, own_kind)
        rival = _log_kind(kinds[:, column]) + score
        scores[label] = np.maximum(scores.get(label, rival), rival)

    best, labels = _refined(np.array(list(scores.values())).T, vectors), list(scores)
    return [
        Label(a, b, labels[number])
        for (a, b), number in zip(spans, best[rows].tolist(), strict=True)
    ]


def _see_seeds(
    seeds: Seeds, corpus: Document, names: list[str], read: Read
) -> tuple[dict[str, _Seen], dict[str, _Seen]]:
    """How the teacher sees each label's nouns, and each label's names.

    Read by itself, a seed looks like a name. Read in a list with the others, it shows its kind.
    """
    frequent = [word for word, _ in Counter(filter(str.isalpha, corpus.words)).most_common(600)]
    groups: dict[tuple[bool, str | None], list[str]] = {
        (False, None): (frequent[100:] or frequent)[:: 500 // FILLERS] or names[:1],
        (True, None): names[:: max(len(names) // FILLERS, 1)],
    }
    for label, own in seeds.items():
        groups[False, label] = [*own.concepts, *own.contains][:MOST_SEEDS]
        groups[True, label] = [*own.names][:MOST_SEEDS]
    documents = []
    for (_, of), words in groups.items():
        documents += [Document([word], [False]) for word in words]
        if of is not None and words:
            listing = [part for word in words for part in (word, ",")]
            documents.append(Document([*listing[:-1], "."], [False, True] * len(words)))

    inputs, done = read(documents)[:, -WIDTH:], 0
    usual, seen = {}, (dict[str, _Seen](), dict[str, _Seen]())
    for (is_name, of), words in groups.items():
        alone, done = inputs[done : done + len(words)].astype(np.float32), done + len(words)
        if of is None:
            usual[is_name] = alone.mean(axis=0)
        elif words:
            listed, done = inputs[done : done + 2 * len(words) : 2], done + 2 * len(words)
            direction = unit_rows(alone - usual[is_name]).mean(axis=0)
            seen[is_name][of] = _Seen(direction, kinds_of(listed))
    return seen


def _kinds_fitting(label: str, seen: list[_Seen]) -> np.ndarray:
    """From 0 to 1 for each kind. A label such as LOC names its kind."""
    named = np.array([label.lower() in labels_of_kind(kind) for kind in KINDS], float)
    fit = named if named.any() else sum((each.kinds for each in seen), np.full(len(KINDS), 1e-6))
    return fit / fit.max()


def _background(kind: str, seeds: Seeds, own_kind: dict[str, str]) -> tuple[str, float]:
    """The class of a kind's remaining names, and its score. A type such as LOC takes them all."""
    score = BACKGROUND - PER_TYPES * np.log(len(seeds))
    if owners := [label for label in seeds.types if label.lower() in labels_of_kind(kind)]:
        return owners[0], score - 1
    own = [seeds[label] for label in seeds.types if own_kind[label] == kind]
    nouns = sum(len(each.concepts) or min(len(each.names), 3) for each in own)
    slope = PER_NOUNS_OF_THINGS if kind in (THING, "nationality") else PER_NOUNS
    return OTHER if kind == THING else f"{OTHER}:{kind}", score - slope * np.log(max(nouns / 2, 1))


def _noun_votes(document: Document, start: int, end: int, seeds: TypeSeeds) -> float:
    if not (nouns := (*seeds.concepts, *seeds.contains)):
        return 0.0
    if end - start > 1 and not any(document.spaces[start : end - 1]):  # a script without spaces
        reach = max(map(len, nouns)) + NEAR
        around = document.text(max(start - reach, 0), start), document.text(end, end + reach)
        within = document.text(start + 1, end).casefold().endswith(nouns)
        return WITHIN * within + BESIDE * any(noun in side for noun in nouns for side in around)
    words = document.words
    within = end - start > 1 and _has_noun(words[start:end], nouns)
    beside = _has_noun(words[max(start - NEAR, 0) : start] + words[end : end + NEAR], nouns)
    return WITHIN * within + BESIDE * beside


def _has_noun(words: list[str], nouns: tuple[str, ...]) -> bool:
    return any(
        word.startswith(noun) and len(word) - len(noun) <= ENDING * (len(noun) > ENDING)
        for word in map(str.lower, words)
        for noun in map(str.lower, nouns)
    )


def _refined(scores: np.ndarray, vectors: np.ndarray) -> np.ndarray:
    """Each name's best class."""
    total = scores
    for _ in range(ROUNDS):
        centres = unit_rows(softmax(total).T.astype(np.float32) @ vectors)
        total = scores + _deviations(vectors @ centres.T)
    return total.argmax(axis=1)


def _log_kind(chances: np.ndarray) -> np.ndarray:
    return KIND_WEIGHT * np.log(chances + 0.02)


def _deviations(values: np.ndarray) -> np.ndarray:
    return (values - values.mean(axis=0)) / (values.std(axis=0) + 1e-6)
