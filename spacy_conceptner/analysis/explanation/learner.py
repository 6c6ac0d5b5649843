"""The first learner's verdicts, taken apart into the terms that it added up."""

from collections.abc import Iterator
from dataclasses import replace

from spacy.tokens import Doc

from ...features.mentions import KINDS, Mention
from ...labelling.labeller import Labeller, RuleLabeller
from ...labelling.rule_sources import describe_rule
from ...labelling.verdict import ALONE, Verdict
from ...methods.collins_singer.classifier import ExampleClassifier
from ...methods.collins_singer.explain import example_verdicts
from ...methods.concept.classifier import Classifier
from ...methods.concept.explain import concept_verdicts
from ...methods.concept.term_labeller import TermLabeller
from ...methods.first_learner import FirstLearner
from ...methods.tries.classifier import TrieClassifier
from ...methods.tries.explain import trie_verdicts
from ...seeds.types import Seeds
from ...text.document import from_doc
from ...text.reading import Reading


def learner_verdicts(learner: FirstLearner, doc: Doc, seeds: Seeds | None) -> list[Verdict]:
    """One for each candidate. Where two overlap, the earlier in the list is the one that stood."""
    document, places = from_doc(doc, parsed=learner.parsed)
    reading = Reading(document, learner.lexicon)
    verdicts: list[Verdict] = []
    for labeller in learner.labellers:
        if isinstance(labeller, TrieClassifier):
            verdicts += trie_verdicts(labeller, document)
        elif mentions := KINDS[labeller.kind](reading):
            verdicts += _verdicts(labeller, mentions, seeds)
    return [replace(v, start=places[v.start], end=places[v.end - 1] + 1) for v in verdicts]


def _verdicts(
    labeller: Labeller, mentions: list[Mention], seeds: Seeds | None
) -> Iterator[Verdict]:
    if isinstance(labeller, Classifier | TermLabeller):
        yield from concept_verdicts(labeller, mentions, seeds)
    elif isinstance(labeller, RuleLabeller):
        for mention, (start, end, name) in zip(mentions, labeller.label(mentions), strict=True):
            if rule := labeller.rules.match(mention.relations):
                described = describe_rule(labeller.rules, rule, seeds)
                yield Verdict(start, end, name, rule=described, note=ALONE)
            else:
                held = ", ".join(mention.relations) or "none"
                yield Verdict(start, end, None, False, note=f"No rule fits its relations: {held}.")
    elif isinstance(labeller, ExampleClassifier):
        yield from example_verdicts(labeller, mentions)
