"""Explaining a decision of the tries, by the vote of each of the four."""

from collections.abc import Iterator

import numpy as np

from spacy_conceptner.formats.seeds.types import OTHER, Seeds
from spacy_conceptner.text.document import Document
from ...labelling.verdict import Verdict, ranked, runner_up
from .classifier import TrieClassifier, TrieDecision
from .nouns import capitalised
from .text import TrieText
from .trie import NO_CLASS
from .voting import PAIRS

_TRIES = ("beginning", "ending", "left context", "right context")
_NOUN = "Its spelling and its contexts are those of a common noun."


def trie_verdicts(
    classifier: TrieClassifier, document: Document, seeds: Seeds | None
) -> Iterator[Verdict]:
    yield from _name_verdicts(classifier, document)
    if classifier.nouns:
        lowered = classifier.nouns.lowered(TrieText(document)).words
        for i in capitalised(TrieText(document), classifier.nouns.ordinary):
            if lowered[i] != document.words[i]:
                yield Verdict(i, i + 1, OTHER, True, note=_NOUN)


def _name_verdicts(classifier: TrieClassifier, document: Document) -> Iterator[Verdict]:
    classes = classifier.classes
    for (start, end, *_), decision in classifier.decisions(document):
        if decision.label == NO_CLASS:
            yield Verdict(start, end, None, False, note="Its four tries do not agree.")
            continue
        label, chances = (
            classes[decision.label],
            dict(zip(classes, decision.combined.tolist(), strict=True)),
        )
        verdict = Verdict(start, end, label, True, chances[label], runner_up(chances, label))
        if verdict.runner_up:
            logs = np.log(decision.shares + 1e-12)
            odds = logs[:, decision.label] - logs[:, classes.index(verdict.runner_up["label"])]
            verdict.evidence = ranked(zip(["trie"] * 4, _TRIES, odds.tolist(), strict=True))
        verdict.note = f"This method has no rules. {_cause(decision)}"
        yield verdict


def _cause(decision: TrieDecision) -> str:
    if decision.follows:
        return f'As a short form it follows "{decision.follows}".'
    if decision.known:
        return "The name is a seed or was settled in training, whatever the tries say here."
    if decision.pair < 0:
        return "Four tries voted. No two agreed, so their weighted mean decided."
    one, other = PAIRS[decision.pair]
    return f"Four tries voted, and its {_TRIES[one]} and its {_TRIES[other]} agreed."
