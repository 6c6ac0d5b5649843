"""Gathering the suggestions. They draw on the corpus and the seeds alone."""

from dataclasses import dataclass

import spacy
from spacy.language import Language
from threadpoolctl import threadpool_limits

from ...methods.concept.train import learning as concept
from ...methods.concept.train.name_table import read_names
from ...methods.first_learner import FirstLearner
from ...repository.store import Repository
from ...seeds.types import Seeds
from ..inspection.rulebook import classifiers_of, first_learner, trained_seeds
from ..inspection.survey import survey
from .concepts import Concept, propose_concepts
from .corrections import Doubt, lookalikes, undecided, wavering
from .misleading import Flag, flag_seeds


@dataclass
class Advice:
    concepts: list[Concept]
    flags: list[Flag]
    doubts: list[Doubt]


def suggest(repository: Repository, seeds: Seeds, nlp: Language | None, top: int) -> Advice:
    """Propose up to `top` concepts a type. Doubtful names come from `nlp`, if it is given."""
    learner = _concept_learner(repository, seeds, nlp)
    classifiers = classifiers_of(learner)
    tables = {kind: read_names(repository, kind) for kind in classifiers}
    concepts, flags = [], []
    for kind, classifier in classifiers.items():
        # A lower-case type's names are terms; all others' have capitals.
        labels = [t for t in learner.types if seeds[t].lowercase == (kind == "terms")]
        concepts += propose_concepts(tables[kind], classifier, seeds, labels, top)
        flags += flag_seeds(tables[kind], classifier, seeds, labels)
    if nlp is None:
        nlp = spacy.blank(repository.manifest.lang)
        nlp.add_pipe("concept_rules").model = learner  # type: ignore[attr-defined]
    names = survey(nlp, repository).names
    doubts = undecided(wavering(names, seeds, classifiers["names"]), seeds)[: 2 * top]
    doubts += lookalikes(names, tables["names"], classifiers["names"], seeds, top)
    return Advice(concepts, flags, undecided(doubts, seeds))


def _concept_learner(repository: Repository, seeds: Seeds, nlp: Language | None) -> FirstLearner:
    """A learner of the default method for these seeds: the model's own, or else a new one."""
    learner = first_learner(nlp) if nlp and trained_seeds(nlp) == seeds else None
    if learner and "names" in classifiers_of(learner) and learner.parsed == repository.parsed:
        return learner
    with threadpool_limits(1):
        return concept.learn(repository, seeds)
