"""The tokenizer of a trained pipeline: spaCy's own, which also cuts at markup and brackets.

spaCy stores its regular expressions with the pipeline.
"""

import re
from collections.abc import Callable
from typing import Any

from spacy.language import Language
from spacy.tokenizer import Tokenizer  # type: ignore[import-not-found]
from spacy.util import compile_infix_regex, compile_prefix_regex, compile_suffix_regex, registry

from .markup import BLOCK_TAGS, INLINE_TAGS
from .plain_tokenizer import PlainTokenizer

NAME = "conceptner.Tokenizer.v1"

# spaCy remembers how it cut this many pieces of text. Its own 10,000 are too few for a corpus.
CACHED_PIECES = 300_000

_TAG = rf"</?(?i:{BLOCK_TAGS}|{INLINE_TAGS})/?>"
_LETTER = r"[^\W\d_]"
_SUFFIXES = (_TAG, r"(?<=[a-z][A-Z])\.")  # "GmbH."
_INFIXES = (
    _TAG,
    r"[<>|]",
    r"(?:['’]s)?[.,;:!?]+(?=<)|['’]s(?=<)",  # "Paris.</p><p>Then"
    r"\](?=\()|(?<=\])\(",  # a link in Markdown
    rf"(?<=[\w.])[(\[](?=\w)|(?<=\w)[)\]](?=[,.:;]?{_LETTER})|(?<=[)\]])[,.:;](?={_LETTER})",
    r"(?<=\w)\*+(?=\W)|(?<=[^\w*])\*+(?=\w)",  # "**Name:**Ann"
    rf"(?<={_LETTER}):-?(?={_LETTER})",
)
# An address within a longer piece stays whole.
_ADDRESS = r"""(?i:https?://|www\.)[^\s<>"')\]]+|(?<=\]\()[^)]+"""
# English has no rule that cuts such a word. Saying so first saves trying them all.
_PLAIN_WORD = r"[A-Za-z]+\Z"
_GERMAN_WORD = r"[A-Za-zÄÖÜäöüß]+\Z"  # nor has German, whose many long words make that slow


@registry.tokenizers(NAME)
def make_tokenizer() -> Callable[[Language], Tokenizer]:
    """For a config. A stored pipeline then loads its own rules into the tokenizer."""

    def make(nlp: Language) -> Tokenizer:
        defaults = nlp.Defaults
        patterns = [*_spacys_patterns(nlp), _pattern(defaults.url_match)]
        return _with_cuts(nlp, defaults.tokenizer_exceptions, patterns, defaults.token_match)

    return make


def set_tokenizer(nlp: Language, tokenizer: PlainTokenizer) -> None:
    """The config names its class too, so that the saved pipeline has the same."""
    nlp.tokenizer = tokenizer
    nlp.config["nlp"]["tokenizer"] = {"@tokenizers": NAME}


def cut_at_markup(nlp: Language) -> None:
    """Change the pipeline's tokenizer, if it is spaCy's rule-based one."""
    tokenizer = nlp.tokenizer
    if not isinstance(tokenizer, Tokenizer):
        return
    names = ("prefix_search", "suffix_search", "infix_finditer", "url_match")
    patterns = [_pattern(getattr(tokenizer, name)) for name in names]
    if all(patterns) and _TAG not in patterns[2]:
        set_tokenizer(nlp, _with_cuts(nlp, tokenizer.rules, patterns, tokenizer.token_match))


def _pattern(method: Any) -> str:
    return getattr(getattr(method, "__self__", None), "pattern", "")


def _with_cuts(nlp: Language, rules: dict, patterns: list[str], plain: Any) -> PlainTokenizer:
    prefixes, suffixes, infixes, urls = patterns
    suffixes = "|".join([*(f"{suffix}$" for suffix in _SUFFIXES), suffixes])
    infixes = "|".join([*_INFIXES, infixes])
    if nlp.lang == "en" and plain is None and patterns[:3] == _spacys_patterns(nlp):
        plain = re.compile(_PLAIN_WORD).match
        # Nor does a suffix or an infix begin at a letter, except the unit after a number.
        suffixes = f"(?:(?![A-Za-z])|(?<=[0-9]))(?:{suffixes})"
        infixes = f"(?![A-Za-z0-9])(?:{infixes})"
    elif nlp.lang == "de" and plain is None and patterns[:3] == _spacys_patterns(nlp):
        plain = re.compile(_GERMAN_WORD).match
    return PlainTokenizer(
        nlp.vocab,
        rules,
        prefix_search=re.compile(f"^{_TAG}|{prefixes}").search,
        suffix_search=re.compile(suffixes).search,
        infix_finditer=re.compile(f"{_ADDRESS}|{infixes}").finditer,
        token_match=plain,
        max_cache_size=CACHED_PIECES,
        url_match=re.compile(rf"(?!.*(?:[<>]|\]\()){urls.removeprefix('(?u)')}").match,
    )


def _spacys_patterns(nlp: Language) -> list[str]:
    return [
        compile_prefix_regex(nlp.Defaults.prefixes or ()).pattern,
        compile_suffix_regex(nlp.Defaults.suffixes or ()).pattern,
        compile_infix_regex(nlp.Defaults.infixes or ()).pattern,
    ]
