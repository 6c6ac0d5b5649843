"""The closed word classes of `data/english.yml`, and the little morphology that needs no parser."""

import re
from functools import cache, lru_cache
from importlib.resources import files

import srsly

_VERSION = re.compile(r"version|ver\.?|v\.?\d+\.[\d.]*|v\.\d*|\d+(\.\d+)+")
_VERSION_STARTS = frozenset("v0123456789")


@cache
def _lists() -> dict[str, str]:
    return srsly.yaml_loads((files("spacy_conceptner") / "data/english.yml").read_text("utf-8"))


@cache
def words(*classes: str) -> frozenset[str]:
    """The lower-case members of the named classes."""
    return frozenset(word for name in classes for word in _lists()[name].split())


@cache
def irregular(name: str) -> dict[str, str]:
    """A table from inflected forms to their base."""
    return dict(pair.split(":") for pair in words(name))


@lru_cache(maxsize=1 << 16)
def singular(phrase: str) -> str:
    """The singular of a lower-case noun, or of a phrase that ends in one."""
    modifiers, space, noun = phrase.rpartition(" ")
    if noun in irregular("irregular_plurals"):
        noun = irregular("irregular_plurals")[noun]
    elif len(noun) > 4 and noun.endswith("ies"):
        noun = noun[:-3] + "y"
    elif noun.endswith(("sses", "shes", "ches", "xes")):
        noun = noun[:-2]
    elif len(noun) > 3 and noun.endswith("s") and not noun.endswith(("ss", "us", "is")):
        noun = noun[:-1]
    return modifiers + space + noun


@cache
def closed() -> frozenset[str]:
    """The function words."""
    return words(
        "pronouns", "relative_pronouns", "determiners", "prepositions", "coordinators",
        "auxiliaries", "adverbs", "subordinators", "possessive_marks",
    )  # fmt: skip


def is_version(word: str) -> bool:
    """Whether a lower-case word is "version" or the number of one, such as "v2.1"."""
    return word[:1] in _VERSION_STARTS and bool(_VERSION.fullmatch(word))


def is_past(word: str) -> bool:
    """Whether a lower-case word looks like a verb's past tense or participle."""
    regular = len(word) > 3 and word.endswith("ed") and not word.endswith("eed")
    return regular or word in irregular("irregular_verbs")
