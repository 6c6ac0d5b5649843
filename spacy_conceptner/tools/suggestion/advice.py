"""Gathering the suggestions. They draw on the corpus, the seeds and a teacher, if there is one."""

from dataclasses import dataclass, field

import numpy as np
from spacy.language import Language
from threadpoolctl import threadpool_limits

from spacy_conceptner.corpus.pretrained.answers import StoredPredictions
from spacy_conceptner.corpus.repository.parsers import NONE, load_parser
from spacy_conceptner.corpus.repository.store import Repository
from spacy_conceptner.formats.seeds.types import Seeds
from spacy_conceptner.learners.methods.concept.classifier import Classifier
from spacy_conceptner.learners.methods.concept.train.learning import learn
from spacy_conceptner.learners.methods.concept.train.name_table import NameTable, read_names
from spacy_conceptner.learners.methods.first_learner import FirstLearner
from ..inspection.rulebook import answered_in, first_learner, span_labeller, trained_seeds
from ..inspection.survey import survey
from .concepts import Concept, propose_concepts
from .corrections import Doubt, lookalikes, undecided, wavering
from .examples import examples_of
from .kinds import Kind, commonest_kinds, taught_concepts
from .misleading import Flag, flag_seeds


@dataclass
class Advice:
    concepts: list[Concept]
    flags: list[Flag]
    doubts: list[Doubt]
    kinds: list[Kind] = field(default_factory=list)
    has_concepts: bool = True  # whether any were looked for


def suggest(
    repository: Repository,
    seeds: Seeds,
    nlp: Language | None,
    top: int,
    answers: StoredPredictions | None = None,
) -> Advice:
    """Propose up to `top` concepts a type. Doubtful names come from `nlp`, if it is given."""
    learner = _concept_learner(repository, seeds, nlp, answers)
    labeller = span_labeller(learner)
    assert labeller is not None
    classifier, table = labeller.classifier, read_names(repository, labeller.kind)
    concepts = propose_concepts(table, classifier, seeds, learner.types, top)
    if answers:
        concepts = _with_taught(concepts, answers, table, classifier, seeds, top)
    flags = flag_seeds(table, classifier, seeds, learner.types)
    if nlp is None:
        nlp = load_parser(NONE, repository.manifest.lang)
        nlp.add_pipe("concept_rules").model = learner  # type: ignore[attr-defined]
    answered = answered_in(nlp)
    surveyed = survey(nlp, repository, repeats=False)
    names = [name for name in surveyed.names if name.text not in answered]
    doubts = undecided(wavering(names, seeds, classifier), seeds)[: 2 * top]
    doubts += lookalikes(names, table, classifier, seeds, top)
    kinds = commonest_kinds(answers, table, 3 * top) if answers else []
    return Advice(concepts, flags, undecided(doubts, seeds), kinds)


def _with_taught(
    concepts: list[Concept],
    answers: StoredPredictions,
    table: NameTable,
    classifier: Classifier,
    seeds: Seeds,
    top: int,
) -> list[Concept]:
    """The teacher's nouns for each type, and then the `concepts`. No noun comes twice."""
    taken = {noun for kind in seeds.values() for noun in kind.concepts}
    classes = np.array([classifier.usual_class(name) for name in table.names])
    found: list[Concept] = []
    for label in seeds.types:
        examples = not seeds[label].concepts
        members = (
            examples_of(table, seeds[label], classes == label) if examples else classes == label
        )
        offered = taught_concepts(answers, table, label, members, examples=examples)
        offered += [concept for concept in concepts if concept.label == label]
        new: dict[str, Concept] = {}
        for concept in offered:
            if concept.noun not in taken and len(new) < top:
                new.setdefault(concept.noun, concept)
        taken.update(new)
        found += new.values()
    return found


def _concept_learner(
    repository: Repository, seeds: Seeds, nlp: Language | None, answers: StoredPredictions | None
) -> FirstLearner:
    """A learner of the default method for these seeds: the model's own, or else a new one."""
    learner = first_learner(nlp) if nlp and trained_seeds(nlp) == seeds else None
    if learner and span_labeller(learner) and learner.parsed == repository.parsed:
        return learner
    with threadpool_limits(1):
        return learn(repository, seeds, answers=answers)
