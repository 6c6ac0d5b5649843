"""The first learner's verdicts, from the `explain.py` of whichever method made it."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from spacy.tokens import Doc

from ...features.mentions import KINDS
from ...labelling.labeller import WHOLE_DOCUMENT
from ...labelling.verdict import Verdict
from ...methods.collins_singer.explain import example_verdicts
from ...methods.concept.explain import concept_verdicts
from ...methods.first_learner import FirstLearner
from ...methods.niu.explain import rule_verdicts
from ...methods.tries.explain import trie_verdicts
from ...seeds.types import Seeds
from ...text.document import from_doc
from ...text.reading import Reading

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
