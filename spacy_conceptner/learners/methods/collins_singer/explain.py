"""Explaining a decision of Collins and Singer's classifier, by one rule or a sum of weights."""

from collections.abc import Iterator

from spacy_conceptner.formats.seeds.types import Seeds
from spacy_conceptner.text.features.mentions import Mention
from ...labelling.rule_sources import describe_rule
from ...labelling.verdict import ALONE, Verdict, own_weights, ranked, runner_up
from ...labelling.weights import softmax
from .classifier import ExampleClassifier, pooled_features


def example_verdicts(
    classifier: ExampleClassifier, mentions: list[Mention], seeds: Seeds | None
) -> Iterator[Verdict]:
    features = pooled_features(mentions)
    for mention, (start, end, label) in zip(mentions, classifier.label(mentions), strict=True):
        held = features[mention.name]
        verdict = Verdict(start, end, label, label is not None)
        if label is None:
            verdict.note = f"It learned nothing of its features: {', '.join(held)}."
        elif classifier.form(mention.name, held):
            verdict.note = "Its spelling is that of a word which is no name."
        elif rule := classifier.rules.match(held):
            verdict.rule, verdict.note = describe_rule(classifier.rules, rule, None), ALONE
            if rule.instances:
                verdict.note += " It was learned over rounds, and so from no one seed."
        else:
            _weigh(verdict, classifier, held)
        yield verdict


def _weigh(verdict: Verdict, classifier: ExampleClassifier, features: list[str]) -> None:
    weights, classes, label = classifier.weights, classifier.classes, verdict.label
    assert weights is not None and label is not None
    chances = softmax(weights.total(features)[None].astype(float))[0].tolist()
    verdict.probability = chances[classes.index(label)]
    verdict.runner_up = runner_up(dict(zip(classes, chances, strict=True)), label)
    verdict.note = "This method learns weights, and has no rules but the seeds."
    if verdict.runner_up:
        ours, theirs = classes.index(label), classes.index(verdict.runner_up["label"])
        terms = [("prior", "", weights.bias)] + [
            ("context" if f.startswith("context") else "spelling", f, own_weights(weights, f))
            for f in features
        ]
        verdict.evidence = ranked((source, f, w[ours] - w[theirs]) for source, f, w in terms)
