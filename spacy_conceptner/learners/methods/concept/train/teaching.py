"""The evidence that the teacher's probes, or an encoder's vectors, add to that of the corpus.

The teacher gives a name nouns, each with a probability. A noun votes for the class that has it:

    Adele:  singer 0.5   woman 0.2   icon 0.1

"Singer" is the seed of a narrow type, so it is an exact vote of 0.5. "Woman" fits all persons, so
it is a broad vote of 0.2. No class has "icon", so it is a foreign vote of 0.1 * VAGUE_SHARE. Exact
votes are weighted up for classes whose nouns the teacher seldom says. Then the three are scaled to
add up to `teacher_vote`, or to more for a name that is in many documents.
"""

import numpy as np
from scipy.sparse import csr_matrix

from spacy_conceptner.corpus.pretrained.answers import StoredPredictions
from spacy_conceptner.corpus.pretrained.encoder import Encoder
from spacy_conceptner.corpus.pretrained.vectors import principal_components, unit_rows
from spacy_conceptner.formats.seeds.types import OTHER, Seeds
from spacy_conceptner.text.features.spelling import name_key
from spacy_conceptner.text.grammar import Grammar
from spacy_conceptner.text.lexicon import Lexicon
from ....labelling.labeller import is_background
from ..settings import ConceptSettings
from .classes import Classes
from .likeness import Vectors
from .name_table import NameTable
from .votes import Votes

# The share that "system" gets for the seed "operating system".
HEAD_SHARE = 0.7
# The teacher's nouns are loose: it calls a physicist an author. So this share of a seed that a
# kind's owner has counts for the whole kind, and all of a noun that the background gave it.
BROAD_SHARE = 0.5
# The share of a background noun for things, and of the likeliest noun that no class has.
VAGUE_SHARE = 0.5
# How far classes whose nouns the teacher seldom says are weighted up, from 0 to 1.
CALIBRATION = 0.5
# With this probability on known nouns, an answer has its full vote.
CLEAR = 0.5
# The teacher finds a kind for any noun, so its vote on a term counts for this much at most.
TERM_SHARE = 0.25
# How fast its vote fades for a name that documents dwell on. They say what such a name is, and it
# is often an invented one, which the teacher takes for a company.
REPETITION = 0.5
# How fast its votes for the background fade as the user's types cover the names.
RARITY = 4
DIMENSIONS = 192


def teacher_votes(
    answers: StoredPredictions,
    table: NameTable,
    seeds: Seeds,
    classes: Classes,
    grammar: Grammar,
    settings: ConceptSettings,
) -> Votes:
    row = {key: i for i, key in enumerate(answers.said.keys)}
    rows = np.array([row.get(name_key(name), -1) for name in table.names], int)
    asked = rows >= 0
    said = _by_class(answers, rows, seeds, classes, settings)

    total = np.maximum(said.exact.sum(axis=1) + said.broad.sum(axis=1) + said.foreign, CLEAR)
    weights = settings.teacher_vote * table.documents**0.25 / total
    weights /= 1 + REPETITION * np.log(table.mentions / table.documents)
    # A foreign noun makes a term a plain noun, and a name with a capital one of the background.
    plain = VAGUE_SHARE * np.outer(said.foreign * weights * classes.terms, classes.is_noun)
    for i in np.flatnonzero(classes.terms & asked).tolist():
        weights[i] *= _term_share(table.names[i], grammar)
    foreign = said.foreign * weights * ~classes.terms
    votes = Votes(said.exact * weights[:, None] + plain, said.broad * weights[:, None], foreign)
    # Where the types are a small part of the text, "method, tool" is seldom software.
    covered = ((said.exact + said.broad) @ classes.is_type / total)[asked & ~classes.terms]
    rare = (1 - covered.sum() / max(len(covered), 1)) ** RARITY
    votes.exact[:, classes.column[OTHER]] += settings.foreign_noun_vote * rare * foreign
    # A corpus that types terms by their heads knows them better: to the teacher, a gene is a drug.
    by_head = [classes.column[label] for label in seeds.types if seeds[label].lowercase]
    votes.exact[:, by_head] *= classes.takes_terms[by_head]
    return votes


def _by_class(
    answers: StoredPredictions,
    rows: np.ndarray,
    seeds: Seeds,
    classes: Classes,
    settings: ConceptSettings,
) -> Votes:
    """The probabilities of each name's nouns, summed by class. A row of -1 has no answer."""
    asked = rows >= 0
    chances = csr_matrix(answers.said.chances[rows].multiply(asked[:, None]))
    to_exact, to_broad = _classes_of_nouns(answers, seeds, classes, settings)
    exact, broad = chances @ to_exact * classes.allowed, chances @ to_broad * classes.allowed
    usual = exact.sum(axis=0) / max(asked.sum(), 1) + 1e-3
    exact *= (usual / usual.mean()) ** -CALIBRATION
    unknown = chances.multiply(~(to_exact + to_broad).any(axis=1)).tocsr()
    return Votes(exact, broad, VAGUE_SHARE * unknown.max(axis=1).toarray().ravel())


def _term_share(term: str, grammar: Grammar) -> float:
    """What is left of the teacher's vote on a term. It is least if all its words are common."""
    level = min(map(grammar.commonness, term.split()))
    return TERM_SHARE * np.clip(2 - level / 5, 0.1, 1)


def _classes_of_nouns(
    answers: StoredPredictions, seeds: Seeds, classes: Classes, settings: ConceptSettings
) -> tuple[np.ndarray, np.ndarray]:
    """Noun by class: how much it counts for that class exactly, and for its whole kind."""
    background = classes.background
    own = {noun for kind in seeds.values() for noun in kind.concepts}
    exact, broad = np.zeros((2, len(answers.said.nouns), len(classes.labels)))
    meanings = _meanings(answers, background.concepts, own, settings)
    for i, noun in enumerate(answers.said.nouns):
        if noun not in meanings:
            continue
        concept, share = meanings[noun]
        label = background.concepts[concept]
        column = classes.column[label]
        if label == OTHER:
            exact[i, column] = share * (1 if concept in own else VAGUE_SHARE)
        elif classes.owns_kind[column]:
            loose = BROAD_SHARE if concept in own - background.general else 1
            exact[i, column], broad[i, column] = share * (1 - loose), share * loose
        else:
            exact[i, column] = share
    return exact, broad


def _meanings(
    answers: StoredPredictions, concepts: dict[str, str], own: set[str], settings: ConceptSettings
) -> dict[str, tuple[str, float]]:
    """The concept that each of the teacher's nouns stands for, and how fully."""
    nouns, listed = answers.said.nouns, list(concepts)
    likeness = answers.embed(nouns) @ answers.embed(listed).T
    meanings = {
        noun: (listed[row.argmax()], settings.synonym_share)
        for noun, row in zip(nouns, likeness, strict=True)
        if row.max() > settings.synonym_likeness
    }
    meanings |= {concept: (concept, 1.0) for concept in concepts}
    # The teacher answers with one token. A longer seed counts through its last word or, failing
    # that, through the noun that the teacher gives for the seed itself: "spyware" is "malware".
    for seed in sorted(own.difference(nouns)):
        for noun, share in [(seed.split()[-1], HEAD_SHARE), *answers.called(seed, 1)]:
            if noun not in own and is_background(concepts.get(noun, OTHER)) and noun in nouns:
                meanings[noun] = (seed, share)
                break
    return meanings


def teacher_vectors(answers: StoredPredictions) -> Vectors:
    """The teacher's state at the mask, in fewer dimensions of more even spread."""
    said = answers.said
    reduced = principal_components(said.vectors, min(DIMENSIONS, len(said.keys)))
    return Vectors(said.keys, unit_rows(reduced / np.sqrt(reduced.std(axis=0) + 1e-6)))


def encoder_vectors(encoder: Encoder, table: NameTable, lexicon: Lexicon) -> Vectors:
    """Vectors for the corpus's names, and for the encoder's own words written as names."""
    words = [word.title() for word in encoder.words() if word not in lexicon.lowly]
    names = {name_key(name): name for name in [*words, *table.names]}
    return Vectors(list(names), encoder.encode(list(names.values())))
