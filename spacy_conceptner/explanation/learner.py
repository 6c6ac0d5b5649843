"""The first learner's verdicts, taken apart into the terms that it added up."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from spacy.tokens import Doc

from ..document import from_doc
from ..inspection.rulebook import describe_rule
from ..learners.classifier import CONTEXT_GROWTH, Classifier, Scores, softmax
from ..learners.collins_singer.classifier import ExampleClassifier
from ..learners.first_learner import FirstLearner
from ..learners.labeller import Label, Labeller, RuleLabeller
from ..learners.term_labeller import TermLabeller
from ..learners.tries.classifier import TrieClassifier
from ..mentions.extract import KINDS, Mention
from ..mentions.reading import Reading
from ..mentions.spelling import SPELLINGS, pooling_key
from ..seeds.types import Seeds
from .collins_singer import example_verdicts
from .tries import trie_verdicts
from .verdict import ALONE, Verdict, own_weights, ranked, runner_up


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
    labels = labeller.label(mentions)
    classifier = labeller.classifier if isinstance(labeller, TermLabeller) else labeller
    if isinstance(classifier, Classifier):
        scores = classifier.scores(mentions)
        by_end = {mention.end: i for i, mention in enumerate(mentions)}  # a term's start may move
        for label in labels:
            yield _weighed(classifier, mentions, scores, by_end[label.end], label, seeds)
    elif isinstance(labeller, RuleLabeller):
        for mention, (start, end, name) in zip(mentions, labels, strict=True):
            if rule := labeller.rules.match(mention.relations):
                described = describe_rule(labeller.rules, rule, seeds)
                yield Verdict(start, end, name, rule=described, note=ALONE)
            else:
                held = ", ".join(mention.relations) or "none"
                yield Verdict(start, end, None, False, note=f"No rule fits its relations: {held}.")
    elif isinstance(labeller, ExampleClassifier):
        yield from example_verdicts(labeller, mentions)


def _weighed(
    classifier: Classifier,
    mentions: list[Mention],
    scores: Scores,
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
    classifier: Classifier, mentions: list[Mention], scores: Scores, i: int
) -> Iterator[tuple[str, str, np.ndarray]]:
    """(source, feature, a weight for each class), which add up to the mention's scores."""
    mention, row = mentions[i], scores.rows[i]
    spelling, context = classifier.spelling, classifier.context
    for feature in SPELLINGS[classifier.kind](mention.name, classifier.lexicon):
        yield "spelling", feature, own_weights(spelling, feature)
    for name in dict.fromkeys([mention.name, mention.text]):
        yield "corpus", name, classifier.known.total([pooling_key(name)])

    growth = scores.rows.count(row) ** CONTEXT_GROWTH
    bag = {feature: n for feature, n in scores.bags[row].items() if feature in context.rows}
    for feature, n in bag.items():
        share = (n / sum(bag.values())) ** 0.5
        yield "context", feature, own_weights(context, feature) * share * growth
    yield "rules", "", scores.rules[row]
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
