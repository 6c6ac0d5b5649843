"""The verdicts of Cucerzan and Yarowsky's tries: what each of the four made of a name."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from ...labelling.verdict import Verdict, ranked, runner_up
from ...text.document import Document
from .classifier import TrieClassifier
from .text import Text, spellings
from .trie import ROOT, class_shares

_TRIES = ("beginning", "ending", "left context", "right context")


def trie_verdicts(classifier: TrieClassifier, document: Document) -> Iterator[Verdict]:
    text, labels, classes = Text(document), classifier.label(document), classifier.classes
    readings = defaultdict(list)
    for start, end, _ in labels:
        name = text.name(start, end)
        spelt = spellings(name, classifier.boundaries.ordinary)
        readings[name].append(spelt + text.contexts(start, end))
    for start, end, label in labels:
        if label is None:
            yield Verdict(start, end, None, False, note="Its four tries do not agree.")
            continue
        name = text.name(start, end)
        shares = np.array(
            [
                class_shares(trie.look_up(side), trie.smoothed[ROOT]).mean(axis=0)
                for trie, side in zip(
                    classifier.tries, zip(*readings[name], strict=True), strict=True
                )
            ]
        )
        chances = dict(zip(classes, shares.mean(axis=0).tolist(), strict=True))
        verdict = Verdict(start, end, label, True, chances[label], runner_up(chances, label))
        if verdict.runner_up:
            logs = np.log(shares + 1e-12)
            odds = (
                logs[:, classes.index(label)] - logs[:, classes.index(verdict.runner_up["label"])]
            )
            verdict.evidence = ranked(zip(["trie"] * 4, _TRIES, odds.tolist(), strict=True))
        verdict.note = f"This method has no rules. {_cause(classifier, name, label, readings)}"
        yield verdict


def _cause(classifier: TrieClassifier, name: str, label: str, names: dict[str, list]) -> str:
    longer = next((other for other in names if other.endswith(f" {name}")), None)
    if longer and " " not in name and not classifier.boundaries.stands_alone(name):
        return f'As a short form it follows "{longer}".'
    if name in classifier.known and classifier.classes[classifier.known[name]] == label:
        return "The name is a seed or was settled in training, whatever the tries say here."
    return "Four tries voted."
