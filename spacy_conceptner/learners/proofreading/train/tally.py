"""Aggregate the proofreader's mentions into one correction for each name."""

from collections import Counter, defaultdict

import numpy as np

from spacy_conceptner.text.document import Document
from spacy_conceptner.text.lexicon import Lexicon
from ...labelling.deciding import decided_labels
from ...labelling.known_names import KnownName, KnownNames
from ...labelling.labeller import Label, is_background
from ...labelling.overrides import NO_LABEL, Corrections, Overrides
from ..confidences import Confidences
from ..proofreader import NetworkInput, ScoredSpan
from .lessons import NO_NAMES

SOURCE = "proofreader"
# So many names are given as like a corrected one, from among a class's most frequent.
LIKE, COMPARED = 3, 300
# With fewer undisputed names in a class, corrected ones are compared too.
ENOUGH = 20


def learn_corrections(
    document: Document, first: list[Label], found: list[ScoredSpan]
) -> Corrections:
    """For each name, what the proofreader did with most of its mentions, if that is a change."""
    right = {(name.start, name.end): name.label for name in found}
    outcomes: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    for start, end, label in first:
        outcome = right.get((start, end), label if label in NO_NAMES else NO_LABEL)
        outcomes[document.text(start, end), label or NO_LABEL][outcome] += 1
    corrections = Corrections()
    for (text, label), counts in outcomes.items():
        if (best := max(counts, key=lambda it: (counts[it], it == label))) != label:
            corrections.changed[text, label] = best

    overrides = Overrides(corrections=corrections)
    kept = decided_labels(document, first, overrides, Lexicon())
    decided = {(start, end) for start, end, label in kept if label}
    missed: dict[str, Counter[str]] = defaultdict(Counter)
    for start, end, label, _ in found:
        if (start, end) not in decided:
            missed[document.text(start, end)][label] += 1
    corrections.added = KnownNames(
        KnownName(text, counts.most_common(1)[0][0], source=SOURCE, exact=True)
        for text, counts in missed.items()
    )
    # A name stays only if it is right at least as often as not, where it would be added.
    balance: Counter[str] = Counter()
    for start, end, _ in set(decided_labels(document, first, overrides, Lexicon())) - set(kept):
        balance[document.text(start, end)] += 1 if (start, end) in right else -1
    corrections.added = KnownNames(name for name in corrections.added if balance[name.text] >= 0)
    return corrections


def confidences(document: Document, found: list[ScoredSpan]) -> Confidences:
    """By type and text: the mean over a name's mentions, those with another label counting 0."""
    mentions = Counter(document.text(name.start, name.end) for name in found)
    sums: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for start, end, label, sure in found:
        if not is_background(label):
            sums[label][document.text(start, end)] += sure
    return Confidences(
        {
            label: {text: round(total / mentions[text], 3) for text, total in own.items()}
            for label, own in sums.items()
        }
    )


def likenesses(
    text: NetworkInput, found: list[ScoredSpan], corrections: Corrections
) -> dict[str, list[str]]:
    """For each corrected name, the names of its class with the closest states."""
    corrected = {name for name, _ in corrections.changed} | {n.text for n in corrections.added}
    mentions: dict[str, dict[str, list[ScoredSpan]]] = defaultdict(lambda: defaultdict(list))
    for each in found:
        mentions[each.label][text.document.text(each.start, each.end)].append(each)
    like = {}
    for own in mentions.values():
        asked = [name for name in own if name in corrected]
        ranked = sorted(own, key=lambda name: (name in corrected, -len(own[name])))
        undisputed = [name for name in ranked if name not in corrected]
        if asked and (others := (undisputed if len(undisputed) >= ENOUGH else ranked)[:COMPARED]):
            ours, theirs = (_vectors(text, [own[n][0] for n in each]) for each in (asked, others))
            closest = np.argsort(-(ours @ theirs.T), axis=1)[:, : LIKE + 1].tolist()
            for name, row in zip(asked, closest, strict=True):
                like[name] = [others[i] for i in row if others[i] != name][:LIKE]
    return like


def _vectors(text: NetworkInput, names: list[ScoredSpan]) -> np.ndarray:
    sums = np.array([text.inputs[name.start : name.end].sum(axis=0) for name in names], np.float32)
    return sums / (np.linalg.norm(sums, axis=1, keepdims=True) + 1e-6)
