"""A corpus whose tags are given by a list of names, for tests of the review."""

import spacy
from spacy.tokens import Span

from helpers.repositories import ingest_texts
from spacy_conceptner.corpus.repository.parsers import NONE, load_parser


def tagger(names: dict[str, str], lang: str = "en"):
    """A pipeline that tags just these names."""
    nlp = load_parser(NONE, lang)
    patterns = [{"label": label, "pattern": name} for name, label in names.items()]
    nlp.add_pipe("entity_ruler").add_patterns(patterns)
    return nlp


BANDS = ["Muse", "Blur", "Pulp", "Alice", "The Kinks"]
ALBUMS = ["Parklife", "Absolution"]
# The tagger takes these bands for albums. All stand in one context, and end alike.
BROTHERS = [f"{name} Brothers" for name in ("Doobie", "Isley", "Everly", "Allman")]
TAGS = dict.fromkeys(BANDS, "BAND") | dict.fromkeys(ALBUMS + BROTHERS, "ALBUM")
HEARING = ["heard", "saw", "watched", "let", "made", "had", "helped"]
TEXTS = [
    *(f"On night {n} the crowd saw Muse play. They sold Absolution there." for n in range(12)),
    *(f"They {verb} Oasis play {n} times." for n, verb in enumerate(HEARING)),
    *(f"Gig {n}: the crowd saw Alice in Chains play." for n in range(3)),
    *(f"They toured with {name} on a bus." for name in BROTHERS),
    "Then the crowd saw Blur play. Blur the photo before you print it.",
    "Then the crowd saw Pulp play. They sold Parklife there.",
    "Later the crowd saw The Kinks play.",
]
TWO_SENSES = [
    *(f"The floods of Harvey ruined {n} houses." for n in range(4)),
    *(f"Tonight Harvey sang {n} songs." for n in range(2)),
]


def with_senses(nlp):
    """Also tags "Harvey" as a band, but only where it sings."""

    def match(doc):
        return [(i, i + 1) for i in range(len(doc) - 1) if doc[i : i + 2].text == "Harvey sang"]

    def tag(doc):
        doc.set_ents([Span(doc, *place, "BAND") for place in match(doc)], default="unmodified")
        return doc

    if not spacy.Language.has_factory("singing_harvey"):
        spacy.Language.component("singing_harvey", func=tag)
    nlp.add_pipe("singing_harvey")
    return nlp


def music(folder, more=()):
    return ingest_texts([*TEXTS, *more], folder / "repository").folder
