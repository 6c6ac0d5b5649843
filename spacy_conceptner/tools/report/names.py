"""The lists of names in the report."""

import heapq
from collections import defaultdict
from collections.abc import Callable, Set
from typing import Any

from spacy_conceptner.corpus.repository.search import sentences_at
from spacy_conceptner.formats.seeds.types import OTHER
from spacy_conceptner.learners.labelling.overrides import Corrections
from spacy_conceptner.text.lexicon import Lexicon
from ..inspection.evidence import Evidence
from ..inspection.survey import UNTAGGED, Name

SHOWN = 20
# Among the least sure, a rarer name is listed only if there are too few others.
RECURRING = 3


def name_lists(
    names: list[Name],
    types: list[str],
    lexicon: Lexicon,
    evidence: Evidence,
    corrections: Corrections,
    answered: Set[str],
) -> dict[str, Any]:
    """For each type its frequent and its unsure names, and the frequent untagged ones.

    `answered` has a review's names.
    """
    lists: dict[str, Any] = {"types": {}}
    for label in types:
        own = [name for name in names if name.labels[label]]
        lists["types"][label] = {
            "names": len(own),
            "mentions": sum(name.labels[label] for name in own),
            "frequent": _first(own, label, lambda name, label: -name.labels[label]),
            "unsure": _first(own, label, _by_sureness),
        }
    left = sorted(filter(_times_untagged, names), key=_times_untagged, reverse=True)
    rejected = [name for name in left if name.text in answered and set(name.labels) <= {*UNTAGGED}]
    lists["rejected"] = [name.text for name in rejected[: 2 * SHOWN]]
    left = [name for name in left if name.text not in answered]
    # Words like "French" would fill the list, and are no mistakes.
    aside = {n.text: n for n in left if n.text.lower() in lexicon.demonyms and not n.text.isupper()}
    lists["demonyms"] = list(aside)[:SHOWN]
    lists["untagged"] = [
        _row(name, max(UNTAGGED, key=name.labels.__getitem__)) | {"count": _times_untagged(name)}
        for name in [name for name in left if name.text not in aside][: 2 * SHOWN]
    ]
    was = _first_labels(corrections)
    corrected = [name for name in names if name.text in was]
    lists["corrected"] = [
        _row(name, name.labels.most_common(1)[0][0])
        for name in heapq.nlargest(2 * SHOWN, corrected, lambda name: name.labels.total())
    ]
    rows = (
        lists["untagged"]
        + lists["corrected"]
        + [row for found in lists["types"].values() for row in found["frequent"] + found["unsure"]]
    )
    for row, (_, sentence) in zip(rows, sentences_at([row["place"] for row in rows]), strict=True):
        row["sentence"] = sentence
        row["reason"] = evidence.added_to(row["reason"], row["text"], row["rules"])
        row["was"] = was.get(row["text"])
    return lists


def _first_labels(corrections: Corrections) -> dict[str, str]:
    """What the first learner made of each name that the proofreader corrected."""
    was = {name.text: "no such name" for name in corrections.added}
    labels = defaultdict(list)
    for text, label in corrections.changed:
        labels[text].append(label or "undecided")
    return was | {text: " or ".join(own) for text, own in labels.items()}


def _by_sureness(name: Name, label: str) -> tuple[bool, float]:
    return name.labels[label] < RECURRING, name.sureness(label)


def _times_untagged(name: Name) -> int:
    return sum(name.labels[label] for label in UNTAGGED)


def _first(names: list[Name], label: str, key: Callable[[Name, str], Any]) -> list[dict[str, Any]]:
    return [_row(name, label) for name in heapq.nsmallest(SHOWN, names, lambda n: key(n, label))]


def _row(name: Name, label: str) -> dict[str, Any]:
    return {
        "text": name.text,
        "count": name.labels[label],
        "sureness": name.sureness(label),
        "reason": name.reasons[label].most_common(1)[0][0],
        "rules": name.rules[label],
        "background": label == OTHER,
        "tagged": [(other, n) for other, n in name.labels.most_common() if other not in UNTAGGED],
        "place": name.places[label],
    }
