"""The background: classes for the names that belong to none of the user's types.

A noun among the user's seeds belongs to that type. The rest of a kind goes to the type that spans
it, if one does, and otherwise stays background. Each language's `background.yml` has the nouns.
"""

from collections import Counter
from dataclasses import dataclass
from functools import cache
from typing import Any

import srsly

from spacy_conceptner.formats.seeds.types import OTHER, Seeds
from spacy_conceptner.text.features.spelling import COMMON_WORD, DEMONYM, HONORIFIC
from spacy_conceptner.text.languages import language_file

# The classes of ordinary words that merely have a capital, "the Government", and of plain nouns.
COMMON_WORDS = f"{OTHER}:word"
NOUNS = f"{OTHER}:noun"
THING = "thing"
# A type spans a kind from this breadth. Each of the kind's groups that its seeds touch counts one.
# Each general noun among its seeds counts two, and so does a label among the kind's `labels`.
BREADTH = 3

# The kinds, in any language. `forms` are the spellings that mark one.
_KINDS: dict[str, dict[str, Any]] = {
    "person": {"labels": ["per", "pers", "person", "persons", "people"], "forms": [HONORIFIC]},
    "place": {"labels": ["loc", "gpe", "location", "locations", "place", "places"]},
    "organisation": {
        "labels": ["org", "organisation", "organisations", "organization", "organizations"]
    },
    "nationality": {"labels": ["norp", "nationality"], "forms": [DEMONYM]},
    "word": {"forms": [COMMON_WORD]},
    THING: {},
    "noun": {"lowercase": True},
}


@dataclass
class Background:
    """Each class belongs to one broad kind of name: a band is an organisation."""

    concepts: dict[str, str]  # the class of each seed and of each noun of the background
    forms: dict[str, str]  # the class of each marking form
    general: set[str]  # the nouns that fit a whole kind: "he", "place"
    kinds: dict[str, str]  # the kind of each class, with the user's types first
    owners: dict[str, str]  # the class of each kind's names that no narrower type takes

    @property
    def marked(self) -> list[str]:
        """The classes that only a spelling gives a name: nationalities and capitalised words."""
        return [self.owners["nationality"], self.owners["word"]]


def with_background(seeds: Seeds, lang: str) -> Background:
    own = {concept: label for label, kind in seeds.items() for concept in kind.concepts}
    kinds = {label: _kind_of(label, kind.concepts, lang) for label, kind in seeds.items()}
    found = Background(dict(own), {}, set(), kinds, {})
    for name, kind in _kinds(lang).items():
        if kind.get("lowercase") and not any(each.lowercase for each in seeds.values()):
            continue
        breadths = {label: _breadth(label, seeds[label].concepts, kind) for label in seeds.types}
        broadest = max(breadths, key=breadths.__getitem__, default="")
        spanned = breadths.get(broadest, 0) >= BREADTH
        owner = broadest if spanned else OTHER if name == THING else f"{OTHER}:{name}"
        found.owners[name], kinds[owner] = owner, name
        found.forms |= dict.fromkeys(kind.get("forms", []), owner)
        found.general |= set(kind.get("general", []))
        for noun in _nouns(kind):
            found.concepts.setdefault(noun, owner)
    return found


def labels_of_kind(kind: str) -> list[str]:
    """The labels, in lower case, by which users name a whole kind."""
    return _KINDS[kind].get("labels", [])


def _kind_of(label: str, concepts: tuple[str, ...], lang: str) -> str:
    counts = Counter(
        name for name, kind in _kinds(lang).items() for n in _nouns(kind) if n in concepts
    )
    counts.update(
        name for name, kind in _kinds(lang).items() if label.lower() in kind.get("labels", [])
    )
    del counts["noun"]
    return THING if label == OTHER or not counts else counts.most_common(1)[0][0]


def _breadth(label: str, concepts: tuple[str, ...], kind: dict[str, Any]) -> int:
    general = sum(noun in concepts for noun in kind.get("general", []))
    groups = sum(not set(group).isdisjoint(concepts) for group in kind.get("groups", []))
    return groups + 2 * (general + (label.lower() in kind.get("labels", [])))


def _nouns(kind: dict[str, Any]) -> list[str]:
    grouped = [noun for group in kind.get("groups", []) for noun in group]
    return [*kind.get("general", []), *grouped, *kind.get("concepts", [])]


@cache
def _kinds(lang: str) -> dict[str, dict[str, Any]]:
    nouns = srsly.yaml_loads(language_file(lang, "background.yml")) or {}
    return {name: kind | nouns.get(name, {}) for name, kind in _KINDS.items()}
