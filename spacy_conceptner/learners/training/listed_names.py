"""The names that the seeds list, as gazetteer entries and as the corpus spells them."""

from collections import defaultdict
from collections.abc import Iterator
from copy import copy
from dataclasses import replace
from functools import partial
from pathlib import Path

from spacy_conceptner.corpus.repository.shards import read_documents
from spacy_conceptner.corpus.repository.store import Repository
from spacy_conceptner.formats.seeds.types import OTHER, Seeds, TypeSeeds
from spacy_conceptner.text.document import normal
from spacy_conceptner.text.grammar import EVERYDAY, FAMILIAR
from spacy_conceptner.text.lexicon import Lexicon
from ..labelling.known_names import FORM_OF, KnownName, KnownNames, key_of
from .inflection import Inflection, inflection_of

# Forms that the corpus lacks are listed too, up to about this many. More make the model larger.
MAX_GUESSES = 50_000
# How sure a form is. A listed name of the same spelling therefore wins.
FORM_SURE = 0.95


def listed_names(seeds: Seeds, repository: Repository) -> KnownNames:
    """The listed names and their inflected forms."""
    names = list(_listed(seeds, repository.lexicon))
    if not names:
        return KnownNames()
    return KnownNames([*names, *forms_of(names, inflection_of(repository), MAX_GUESSES)])


def forms_of(names: list[KnownName], inflection: Inflection, guesses: int = 0) -> list[KnownName]:
    """The names' inflected forms, without those that are listed too or belong to two labels."""
    listed = {name.text for name in names}
    owners: defaultdict[str, dict[str, KnownName]] = defaultdict(dict)
    for name in names:
        for form in inflection.forms(normal(name.text), guesses // len(names)):
            owners[form].setdefault(name.label, name)
    return [
        name._replace(text=form, sure=FORM_SURE * name.sure, source=FORM_OF + normal(name.text))
        for form, by_label in owners.items()
        if len(by_label) == 1 and form not in listed
        for name in by_label.values()
    ]


def _listed(seeds: Seeds, lexicon: Lexicon) -> Iterator[KnownName]:
    for label, kind in seeds.items():
        for name in kind.names:
            needs_context = label != OTHER and not kind.lowercase and is_ordinary(name, lexicon)
            yield KnownName(as_matched(name, kind), label, needs_context=needs_context)


def as_matched(name: str, kind: TypeSeeds) -> str:
    """The spelling to match: lower case for a `lowercase` type, but for acronyms such as "AIDS"."""
    return name.lower() if kind.lowercase and not name.isupper() else name


def is_ordinary(name: str, lexicon: Lexicon) -> bool:
    """Whether the name could be ordinary words where it stands, as "Go" at a sentence's start."""
    if name.islower():  # the corpus has these in lower case whatever they are
        return lexicon.grammar.commonness(name) >= EVERYDAY
    if not name[1:].islower() and len(name) > 1:  # "Take That" and "NICE" show what they are
        return False
    words = key_of(name).split()
    return all(
        word in lexicon.ordinary or lexicon.grammar.commonness(word) >= FAMILIAR for word in words
    )


def with_spellings(repository: Repository, seeds: Seeds) -> Seeds:
    """The seeds, with each name in lower case also as the corpus writes it with capitals."""
    lower = KnownNames(
        KnownName(name, label)
        for label, kind in seeds.items()
        for name in kind.names
        if name.islower()
    )
    if not lower:
        return seeds
    find = partial(_spellings, known=lower)
    met = sorted(set().union(*repository.workers.map(find, repository.shards)))
    given, widened = {name for kind in seeds.values() for name in kind.names}, copy(seeds)
    for label, kind in seeds.items():
        new = [text for own, text in met if own == label and text not in given]
        widened[label] = replace(kind, names=(*kind.names, *new))
    return widened


def _spellings(shard: Path, known: KnownNames) -> set[tuple[str, str]]:
    return {
        (name.label, document.text(start, end))
        for document in read_documents(shard)
        for start, end, name in known.find(document.words, document.spaces)
    }
