"""The evidence for the first learner's decisions, from the `explain.py` of its method."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from spacy.tokens import Doc

from spacy_conceptner.formats.seeds.types import Seeds
from spacy_conceptner.learners.labelling.labeller import WHOLE_DOCUMENT
from spacy_conceptner.learners.labelling.verdict import Verdict
from spacy_conceptner.learners.methods.collins_singer.explain import example_verdicts
from spacy_conceptner.learners.methods.concept.explain import concept_verdicts
from spacy_conceptner.learners.methods.first_learner import FirstLearner
from spacy_conceptner.learners.methods.niu.explain import rule_verdicts
from spacy_conceptner.learners.methods.tries.explain import trie_verdicts
from spacy_conceptner.text.document import from_doc
from spacy_conceptner.text.features.mentions import KINDS
from spacy_conceptner.text.reading import Reading

# By a labeller's kind. Each takes the labeller, what that labels, and the seeds if they are known.
_EXPLAINERS: dict[str, Callable[[Any, Any, Seeds | None], Iterator[Verdict]]] = {
    "spans": concept_verdicts,
    "phrases": concept_verdicts,
    "names": concept_verdicts,
    "terms": concept_verdicts,
    "chunks": rule_verdicts,
    "examples": example_verdicts,
    WHOLE_DOCUMENT: trie_verdicts,
}


def learner_verdicts(learner: FirstLearner, doc: Doc, seeds: Seeds | None) -> list[Verdict]:
    """One for each candidate, labeller by labeller."""
    document, places = from_doc(doc, parsed=learner.parsed)
    reading = Reading(document, learner.lexicon)
    verdicts: list[Verdict] = []
    for labeller in learner.labellers:
        kind = labeller.kind
        if source := document if kind == WHOLE_DOCUMENT else KINDS[kind](reading):
            verdicts += _EXPLAINERS[kind](labeller, source, seeds)
    return [replace(v, start=places[v.start], end=places[v.end - 1] + 1) for v in verdicts]
