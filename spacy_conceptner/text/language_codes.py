"""From the code that the user gives as --lang to a language of spaCy's."""

import re
from contextlib import suppress

from spacy.util import get_lang_class

from ..errors import ConceptnerError
from .general_tokenizer import RULE_BASED

ANY = "xx"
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


def has_rules(lang: str) -> bool:
    """Whether spaCy cuts the language by its own rules. For "ja" it calls on another package."""
    code = spacy_language(lang)
    tokenizer = get_lang_class(code).default_config["nlp"]["tokenizer"]["@tokenizers"]
    return code != ANY and (tokenizer == RULE_BASED or not tokenizer.startswith("spacy."))
