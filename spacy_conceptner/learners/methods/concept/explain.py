"""Explaining a decision of the default method, by the terms of its score."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from spacy_conceptner.formats.seeds.types import Seeds
from spacy_conceptner.text.features.mention import Mention
from spacy_conceptner.text.features.spelling import SPELLINGS, pooling_key
from ...labelling.labeller import Label
from ...labelling.rule_sources import describe_rule
from ...labelling.verdict import Verdict, own_weights, ranked, runner_up
from ...labelling.weights import softmax
from .classifier import Classifier, ScoreTerms
from .span_labeller import SpanLabeller
from .term_labeller import TermLabeller


def concept_verdicts(
    labeller: SpanLabeller | Classifier | TermLabeller, mentions: list[Mention], seeds: Seeds | None
) -> Iterator[Verdict]:
    classifier = labeller if isinstance(labeller, Classifier) else labeller.classifier
    scores = classifier.scores(mentions)
    numbers = {(mention.start, mention.end): i for i, mention in enumerate(mentions)}
    by_end = {
        mention.end: i for i, mention in enumerate(mentions)
    }  # a head's term may start sooner
    for label in labeller.label(mentions):
        i = numbers.get((label.start, label.end), by_end[label.end])
        verdict = _weighed(classifier, mentions, scores, i, label, seeds)
        if isinstance(labeller, SpanLabeller):
            verdict.teacher = labeller.called.get(classifier.key(mentions[i].name), [])
        yield verdict


def _weighed(
    classifier: Classifier,
    mentions: list[Mention],
    scores: ScoreTerms,
    i: int,
    label: Label,
    seeds: Seeds | None,
) -> Verdict:
    classes = classifier.classes
    chances = dict(zip(classes, softmax(scores.total[[i]])[0].tolist(), strict=True))
    best = label.label or classes[scores.total[i].argmax()]
    verdict = Verdict(label.start, label.end, best, label.label is not None, chances[best])
    # By its score, since a seed name leaves all other classes a probability of zero.
    second = runner_up(dict(zip(classes, scores.total[i].tolist(), strict=True)), best)
    assert second is not None  # the background always has a class
    verdict.runner_up = second | {"probability": chances[second["label"]]}
    ours, theirs = classes.index(best), classes.index(second["label"])
    verdict.evidence = ranked(
        (source, feature, weights[ours] - weights[theirs])
        for source, feature, weights in _terms(classifier, mentions, scores, i)
    )

    # All mentions of a name vote, so the rule may have fired on another one.
    same = [mentions[i], *(m for m in mentions if m.name == mentions[i].name)]
    fired = [rule for m in same if (rule := classifier.rules.match(m.relations))]
    if fired:
        rule = next((rule for rule in fired if rule.label == best), fired[0])
        verdict.rule = describe_rule(classifier.rules, rule, seeds)
    verdict.note = _settled(mentions[i], best, seeds) or (
        "" if fired or not verdict.sure else "No rule fired, so spelling and context decided."
    )
    return verdict


def _terms(
    classifier: Classifier, mentions: list[Mention], scores: ScoreTerms, i: int
) -> Iterator[tuple[str, str, np.ndarray]]:
    """(source, feature, a weight for each class), which add up to the mention's scores."""
    mention, row = mentions[i], scores.rows[i]
    spelling, context = classifier.spelling, classifier.context
    for feature in SPELLINGS[classifier.kind](mention.name, classifier.lexicon):
        yield "spelling", feature, own_weights(spelling, feature)
    for name in [mention.name, *[mention.text] * classifier.is_short_form(mention)]:
        voted = classifier.voted.total([classifier.key(name)]) if classifier.voted else 0
        yield "corpus", name, classifier.known.total([classifier.key(name)]) - voted
        yield "nouns", name, np.zeros(len(classifier.classes)) + voted
        yield "teacher", name, classifier.taught.total([classifier.key(name)])

    yield "head", mention.name.rpartition(" ")[2], classifier.inherited([mention.name])[0]

    growth = scores.rows.count(row) ** classifier.settings.context_growth
    features = (f for m in mentions if m.name == mention.name for f in m.relations + m.context)
    bag = Counter(feature for feature in features if feature in context.rows)
    own = bag.keys() & {*mention.relations, *mention.context}
    for feature, n in bag.items():
        share = growth * (n / sum(bag.values())) ** 0.5
        if feature in own:
            share += classifier.settings.own_context / len(own) ** 0.5
        yield "context", feature, own_weights(context, feature) * share
    yield "rules", "", scores.rules[i]
    yield "list", "", scores.lists[row]
    yield "prior", "", spelling.bias + context.bias * growth


def _settled(mention: Mention, label: str, seeds: Seeds | None) -> str:
    if not seeds or label not in seeds:
        return ""
    for name in seeds[label].names:
        if pooling_key(name) in (pooling_key(mention.name), pooling_key(mention.text)):
            return f'The seeds list "{name}" under names.'
    words = mention.name.lower().replace("-", " ").split()
    inside = [word for word in seeds[label].contains if word.lower() in words]
    return f'The seeds list "{inside[0]}" under contains.' if inside else ""
