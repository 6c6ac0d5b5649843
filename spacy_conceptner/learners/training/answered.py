"""Turning a review's answers into seeds, gazetteer entries and propagated labels."""

import warnings
from collections import Counter
from collections.abc import Iterator, Sequence
from copy import copy
from dataclasses import replace
from operator import attrgetter, itemgetter
from pathlib import Path

import numpy as np

from spacy_conceptner.corpus.pretrained.state_pass import Chunk
from spacy_conceptner.corpus.repository.store import Repository
from spacy_conceptner.errors import ConceptnerWarning
from spacy_conceptner.formats.answers import Answer, Answers
from spacy_conceptner.formats.seeds.types import OTHER, Seeds
from spacy_conceptner.text.document import normal
from spacy_conceptner.text.lexicon import Lexicon
from ..labelling.known_names import KnownName, KnownNames, Match, pieces
from ..labelling.train.labelled import LabelledCorpus
from ..spreading.likeness import Earlier, LabelPropagation
from ..spreading.names import CorpusNames
from ..spreading.states import name_states
from ..spreading.text import CorpusText
from ..spreading.untagged import with_untagged
from .inflection import inflection_of
from .listed_names import forms_of, is_ordinary

# An answer for one sentence holds wherever so many characters on each side are the same.
PLACE = 40
# How sure a chat model's answer is, and the most that a follower is. Both yield to a seed name.
MODEL_SURE, FOLLOWER_SURE = 0.9, 0.8
# An answer that is likelier than this to be a slip holds for its name, and teaches nothing else.
MOST_DOUBT = 0.35
ANSWERS, LIKE = "answers", "answers to like names"  # as sources
UNSURE = "?"  # as a tag


def answers_for(log: Answers, path: Path, seeds: Seeds) -> list[Answer]:
    """The file's answers, less those of types that the seeds no longer have."""
    answers = [replace(a, label=None) if a.label == OTHER else a for a in log.labels]
    if gone := Counter(a.label for a in answers if a.label and a.label not in seeds.types):
        warnings.warn(
            f"The seeds have no type {', '.join(gone)}, so {gone.total():,} of the answers are not "
            f"used. If the type has a new name, replace it in {path}.",
            ConceptnerWarning,
            stacklevel=3,
        )
    return [answer for answer in answers if answer.label not in gone]


def without_outdated(answers: Sequence[Answer], seeds: Seeds) -> tuple[list[Answer], list[Answer]]:
    """The answers that hold for all types, and the rejections from before a type was added."""
    types = seeds.types
    outdated = [answer for answer in answers if answer.is_outdated(types)]
    return [answer for answer in answers if not answer.is_outdated(types)], outdated


def still_rejected(outdated: Sequence[Answer], labelled: LabelledCorpus) -> list[Answer]:
    """The rejections whose name was mostly given one of the types that they refused."""
    usual = {name: label for (label, name), _ in sorted(labelled.names.items(), key=itemgetter(1))}
    return [answer for answer in outdated if usual.get(answer.name) in answer.types]


def with_answers(seeds: Seeds, answers: Sequence[Answer]) -> Seeds:
    """The seeds with the names that a person gave a type, for the first learner to learn from.

    Rejected names are left out: they look like names of the types, and so teach it to miss those.
    """
    labels = {a.right_name: a.label for a in answers if not a.sentence and not a.model}
    widened = copy(seeds)
    for label, kind in seeds.items():
        kept = [name for name in kind.names if name not in labels]
        new = [name for name in labels if labels[name] == label]
        widened[label] = replace(kind, names=(*kept, *new) or kind.names)
    return widened


def answered_names(answers: Sequence[Answer], repository: Repository) -> list[KnownName]:
    """The answers as known names, with the inflected forms that the corpus has of them."""
    if not (names := list(_known(answers, repository.lexicon))):
        return []
    forms = forms_of([name for name in names if not name.is_placed], inflection_of(repository))
    return [*(form._replace(source=ANSWERS) for form in forms), *names]


def is_persons_answer(match: Match) -> bool:
    return match.name.source == ANSWERS and match.name.sure > MODEL_SURE


def _known(answers: Sequence[Answer], lexicon: Lexicon) -> Iterator[KnownName]:
    for answer in answers:
        name, asked = normal(answer.right_name), normal(answer.name)
        # "go" being no name says nothing of "Go".
        known = KnownName(
            name,
            answer.label or OTHER,
            MODEL_SURE if answer.model else 1.0,
            source=ANSWERS,
            exact=not answer.label,
        )
        if answer.sentence:
            before, match, after = map(normal, answer.sentence)
            yield from _placed(known, before.removeprefix("… "), match, after.removesuffix(" …"))
            continue
        yield known._replace(needs_context=_needs_context(name, known.label, lexicon))
        if name != asked and name in asked:
            yield from _placed(known, "", asked, "")


def _placed(known: KnownName, before: str, match: str, after: str) -> Iterator[KnownName]:
    """The name where it overlaps the match, with the text around it."""
    text, name = before + match + after, known.text
    start = text.find(name, max(len(before) - len(name) + 1, 0))
    if 0 <= start < len(before) + len(match):
        # A line break may be a space in the next copy of the text.
        left = text[:start][-PLACE:].rpartition("\n")[2]
        right = text[start + len(name) :][:PLACE].partition("\n")[0]
        yield known._replace(before=left, after=right if left or right else "\n", exact=True)


def followers(
    labelled: LabelledCorpus,
    answers: Sequence[Answer],
    seeds: Seeds,
    known: KnownNames,
    chunks: list[Chunk],
) -> list[KnownName]:
    """The names not yet `known` whose label the answers change. `chunks` are a teacher's."""
    if not (likeness := _propagation(labelled, seeds, chunks)):
        return []
    names = likeness.names
    beliefs = likeness.beliefs(list(answers))
    labels, found = [*seeds.types, OTHER], []
    asked = {answer.name for answer in answers}
    for row in np.flatnonzero(likeness.changed(beliefs)).tolist():
        if (name := names.names[row]) not in asked and not _is_known(name, known):
            belief = beliefs.labels[row]
            label, sure = labels[belief.argmax()], min(float(belief.max()), FOLLOWER_SURE)
            needs_context = _needs_context(name, label, labelled.repository.lexicon)
            found.append(KnownName(name, label, sure, needs_context, LIKE, exact=True))
    return found


def probable_slips(
    labelled: LabelledCorpus,
    answers: Sequence[Answer],
    earlier: Earlier,
    seeds: Seeds,
    chunks: list[Chunk],
) -> set[Answer]:
    """The answers that are too doubtful to teach. `labelled` must not have learned from any."""
    if not (likeness := _propagation(labelled, seeds, chunks)):
        return set()
    slip, rows = likeness.beliefs(list(answers), earlier).slip, likeness.names.rows
    return {it for it in answers if it.name in rows and slip[rows[it.name]] > MOST_DOUBT}


def _propagation(
    labelled: LabelledCorpus, seeds: Seeds, chunks: list[Chunk]
) -> LabelPropagation | None:
    text = CorpusText(labelled.repository)
    spans = [(start, end, label or UNSURE) for start, end, label in _spans(labelled, text)]
    names = CorpusNames(text, seeds.types, with_untagged(spans, text, labelled.repository, seeds))
    return LabelPropagation(names, name_states(names, chunks), by_tag=False) if names else None


def _is_known(name: str, known: KnownNames) -> bool:
    words = pieces(name)
    return any(end - start == len(words) for start, end, _ in known.find(words))


def _needs_context(name: str, label: str, lexicon: Lexicon) -> bool:
    """Whether an answered name is also an ordinary word, so that its context must show a name.

    A phrase that was answered in lower case is a name just as it is written.
    """
    return label != OTHER and not name.islower() and is_ordinary(name, lexicon)


def _spans(labelled: LabelledCorpus, text: CorpusText) -> Iterator[tuple[int, int, str | None]]:
    """The labelled spans of the text's documents, by its tokens."""
    for part, spans in zip(text.parts, labelled.map(attrgetter("spans")), strict=True):
        owners = part.in_shard.searchsorted([start for start, _, _ in spans], "right") - 1
        shifts, ends = (part.starts - part.in_shard).tolist(), part.ends.tolist()
        for (start, end, label), owner in zip(spans, owners.tolist(), strict=True):
            if owner >= 0 and end + shifts[owner] <= ends[owner]:
                yield start + shifts[owner], end + shifts[owner], label
