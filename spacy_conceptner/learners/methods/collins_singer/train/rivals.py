"""Background classes, without which these methods give every name one of the user's types."""

from dataclasses import replace
from importlib.resources import as_file, files

import numpy as np

from spacy_conceptner.formats.seeds.reading import read_seeds
from spacy_conceptner.formats.seeds.types import OTHER, Seeds
from spacy_conceptner.text.document import normal
from spacy_conceptner.text.features.examples import apposition
from spacy_conceptner.text.features.spelling import COMMON_WORD, DEMONYM, clues
from spacy_conceptner.text.lexicon import Lexicon
from ....labelling.train.background import with_background
from ..settings import CollinsSingerSettings
from .bootstrapping import VARIANTS, bootstrap
from .seed_rules import seed_rules
from .table import UNLABELLED, ExampleTable

KINDS = {"PER": f"{OTHER}:person", "LOC": f"{OTHER}:place", "ORG": f"{OTHER}:organisation"}


def rival_rules(
    table: ExampleTable, given: dict[str, str], lang: str, settings: CollinsSingerSettings
) -> dict[str, str]:
    """Seed rules, such as `context=city`, for the kinds of name that no type stands for.

    A short run from those rules alone shows which kind each type's seeds are of.
    """
    types = [label for label in dict.fromkeys(given.values()) if label != OTHER]
    if len(types) >= settings.enough_types:
        return {}
    met = set(table.features)
    rules = {feature: kind for feature, kind in _general_rules(lang).items() if feature in met}
    if not (kinds := list(dict.fromkeys(rules.values()))):
        return {}
    seeds = table.columns({feature: kinds.index(kind) for feature, kind in rules.items()})
    short = replace(settings, limit=settings.probe_limit)
    probe, _ = bootstrap(table, seeds, len(kinds), VARIANTS["dl-cotrain"], short)
    found = table.label(probe.columns, probe.labels)
    own = table.first_match(
        table.columns({f: types.index(t) for f, t in given.items() if t != OTHER})
    )
    claimed = {
        kinds[np.bincount(votes).argmax()]
        for label in range(len(types))
        if len(votes := found[(own == label) & (found != UNLABELLED)])
    }
    return {f: kind for f, kind in rules.items() if kind not in claimed and f not in given}


def _general_rules(lang: str) -> dict[str, str]:
    """The paper's seven rules and, for text that lacks their names, the background's nouns."""
    with as_file(files("spacy_conceptner") / "data/seeds/collins_singer.yml") as path:
        rules = {feature: KINDS[label] for feature, label in seed_rules(read_seeds(path)).items()}
    nouns = with_background(Seeds(), lang).concepts
    return rules | {apposition(n)[0]: kind for n, kind in nouns.items() if kind in KINDS.values()}


def background_forms(seeds: Seeds, lexicon: Lexicon, lang: str) -> dict[str, str]:
    """The classes of "French" and of "Government", unless most of a type's names look so."""
    classes = with_background(Seeds(), lang).forms
    forms = {form: classes[form] for form in (DEMONYM, COMMON_WORD)}
    for label, kind in seeds.items():
        found = [form for name in kind.names for form in clues(normal(name), lexicon)]
        if label != OTHER:
            forms = {f: c for f, c in forms.items() if 2 * found.count(f) <= len(kind.names)}
    return forms
