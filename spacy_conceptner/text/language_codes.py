"""Mapping the code of --lang to one of spaCy's languages."""

import re
from contextlib import suppress
from functools import cache

import spacy
from spacy.util import get_lang_class

from spacy_conceptner.errors import ConceptnerError
from .general_tokenizer import RULE_BASED

ANY = "xx"
_LAST_CYRILLIC = "\u052f"  # Latin and Greek come before it
_CODE = re.compile(r"([A-Za-z]{2,3})(?:[-_][A-Za-z0-9]{2,8})*")


def spacy_language(lang: str) -> str:
    """spaCy's code for the language: "pt" for "pt-BR", and "xx" for one that it lacks."""
    code = _CODE.fullmatch(lang)
    for name in (lang, code[1].lower()) if code else (lang,):
        with suppress(ImportError, AttributeError):  # `spacy.lang` has other modules too
            return get_lang_class(name).lang or ANY
    if not code:
        raise ConceptnerError(
            f"--lang is '{lang}'. Give a language's code of two or three letters, such as 'de' or "
            f"'ja', or '{ANY}' for a mix of languages."
        )
    return ANY


def canonical(lang: str) -> str:
    """One code for each language: "en" for "en-GB". One that spaCy lacks stays as it is."""
    return lang if (code := spacy_language(lang)) == ANY else code


def has_rules(lang: str) -> bool:
    """Whether spaCy cuts the language by its own rules. For "ja" it calls on another package."""
    code = spacy_language(lang)
    tokenizer = get_lang_class(code).default_config["nlp"]["tokenizer"]["@tokenizers"]
    if tokenizer != RULE_BASED:
        return not tokenizer.startswith("spacy.")  # another package's language brings its own
    return code != ANY and _cuts_full_stops(code)


@cache
def _cuts_full_stops(code: str) -> bool:
    """spaCy's rules lack the letters of some scripts, and leave a full stop on their words."""
    stop_words = get_lang_class(code).Defaults.stop_words
    words = [word for word in stop_words if word[-1] > _LAST_CYRILLIC and " " not in word]
    if 2 * len(words) <= len(stop_words):
        return True
    tokenizer = spacy.blank(code).tokenizer
    return 2 * sum(tokenizer(f"{word}.")[-1].text == "." for word in words) > len(words)
