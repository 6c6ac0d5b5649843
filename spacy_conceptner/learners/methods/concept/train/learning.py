"""Training the default first learner: rules, their votes on each name, and weights from those."""

import numpy as np

from spacy_conceptner.corpus.pretrained.answers import StoredPredictions
from spacy_conceptner.corpus.pretrained.encoder import Encoder
from spacy_conceptner.corpus.repository.store import Repository
from spacy_conceptner.errors import warn
from spacy_conceptner.formats.seeds.types import Seeds
from spacy_conceptner.text.features.spelling import name_key
from ....labelling.decision_list import DecisionList
from ....labelling.labeller import StoredLabeller
from ....labelling.train.background import THING, Background, with_background
from ....labelling.weights import Weights
from ...first_learner import FirstLearner
from ..classifier import Classifier
from ..settings import DEFAULTS, ConceptSettings
from ..span_labeller import SpanLabeller
from ..term_labeller import TermLabeller
from . import heads
from .classes import Classes
from .cotraining import cotrain
from .name_table import NameTable, read_names
from .phrasing import learn_phrasings
from .rules import decision_list
from .seed_names import CERTAIN, fixed_words, seed_keys, with_seed_words
from .teaching import encoder_vectors, teacher_vectors, teacher_votes
from .votes import count_votes

# How many of the teacher's nouns a model keeps of a name, to explain it.
SHOWN_NOUNS = 3


def learn(
    repository: Repository,
    seeds: Seeds,
    encoder: Encoder | None = None,
    answers: StoredPredictions | None = None,
    settings: ConceptSettings = DEFAULTS,
) -> FirstLearner:
    """Train the first learner, with the help of an encoder or a teacher's `answers` if given."""
    if repository.manifest.lang != "en":
        warn(
            "The method 'concept' reads English grammar, and will do badly on the language "
            f"'{repository.manifest.lang}'. Use --teacher default. Or list some names as seeds, "
            "and use --method tries."
        )
    lowercase = [label for label in seeds.types if seeds[label].lowercase]
    repository.build_index("nouns", *["spans"] * (not lowercase))
    background = with_background(seeds, repository.manifest.lang)
    rules = decision_list(repository, seeds, background, settings)
    labellers: list[StoredLabeller] = []
    if by_head := heads.well_taught(seeds, rules, settings):
        table = _read_table(repository, heads.KIND, seeds)
        classifier = heads.learn_heads(
            table, seeds, background, rules, repository.lexicon, settings
        )
        labellers.append(
            TermLabeller(classifier, learn_phrasings(repository, seeds, classifier, by_head))
        )
    rest = [label for label in lowercase if label not in by_head]
    labellers.append(
        _learn_spans(repository, seeds, background, rules, rest, encoder, answers, settings)
    )
    return FirstLearner(seeds.types, repository.parsed, repository.lexicon, rules, labellers)


def _learn_spans(
    repository: Repository,
    seeds: Seeds,
    background: Background,
    rules: DecisionList,
    lowercase: list[str],
    encoder: Encoder | None,
    answers: StoredPredictions | None,
    settings: ConceptSettings,
) -> SpanLabeller:
    """Train the labeller of rival spans. Only the types in `lowercase` may take terms."""
    kind, lexicon = "phrases" if lowercase else "spans", repository.lexicon
    table = _read_table(repository, kind, seeds)
    classes, keys = (
        Classes(seeds, background, table.names, lowercase),
        list(map(name_key, table.names)),
    )

    votes = count_votes(table, rules, classes, lexicon.grammar, settings)
    of_corpus = votes.exact.copy()
    vectors = encoder_vectors(encoder, table, lexicon) if encoder else None
    if answers and len(answers.said.keys) > 1 and keys:
        votes += teacher_votes(answers, table, seeds, classes, lexicon.grammar, settings)
        vectors = teacher_vectors(answers)
    certain = CERTAIN * np.eye(len(classes.labels))
    fixed = with_seed_words(seeds, classes.labels, table.names)
    fixed |= seed_keys(seeds, classes.labels, lexicon.grammar)
    for row, key in enumerate(keys):
        if key in fixed:
            votes.exact[row], votes.broad[row] = certain[fixed[key]], 0

    spelling, context, known, taught, stated = cotrain(
        table, votes, classes, lexicon, vectors, settings
    )
    spelling = spelling.plus(fixed_words(seeds, classes.labels))
    known = known.plus({key: certain[column] for key, column in fixed.items()})
    classifier = Classifier(
        kind, classes.labels, lexicon, rules, spelling, context, known, taught, settings
    )
    if answers:
        share = 1 - of_corpus / np.maximum(votes.exact, 1e-9)
        rows = [row for row, key in enumerate(keys) if answers.called(key, 1) and key not in fixed]
        by_nouns = (stated * share.clip(0, 1))[rows]
        classifier.voted = Weights([keys[row] for row in rows], by_nouns, np.zeros(len(certain)))
    counts = {key: n for key, n in zip(keys, table.mentions.tolist(), strict=True) if n > 1}
    things = {label for label in seeds.types if background.kinds[label] == THING}
    labeller = SpanLabeller(classifier, set(background.concepts), {}, counts, things)
    if answers:
        labeller.teacher = {"name": answers.name, "revision": answers.revision}
        labeller.called = {
            key: [noun for noun, _ in answers.called(key, SHOWN_NOUNS)] for key in answers.said.keys
        }
    return labeller


def _read_table(repository: Repository, kind: str, seeds: Seeds) -> NameTable:
    """The corpus's names without the banned relations, or the weights would learn them again."""
    table = read_names(repository, kind)
    if banned := {ban.conditions[0] for ban in seeds.banned if len(ban.conditions) == 1}:
        features, matrix = table.context.features, table.context.matrix
        columns = [i for i, feature in enumerate(features) if feature in banned]
        matrix.data[np.isin(matrix.indices, columns)] = 0
    return table
