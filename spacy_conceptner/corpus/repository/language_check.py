"""Warning of text in another language than --lang, by its script and by spaCy's stop words."""

import pkgutil
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache

import spacy.lang
from spacy.util import get_lang_class

from spacy_conceptner.errors import warn
from spacy_conceptner.text.language_codes import spacy_language
from spacy_conceptner.text.scripts import HAN, HIRAGANA, UNSPACED, combining_marks

# About so many characters are read, from the middle of up to so many texts.
SAMPLE_CHARACTERS, SAMPLE_TEXTS = 60_000, 300
# With this share of stop words, a text is in their language, and no other need be loaded.
SURE = 0.35
# Another language needs this share, so many distinct stop words, and this many times the share of
# the given language. Lower values also warn of jargon, and of the given language's close relatives.
MIN_SHARE, MIN_DISTINCT, MIN_LEAD = 0.1, 6, 1.5
# A shorter list of stop words would lose to that of a related language.
MIN_LIST = 100
# The share of a text's letters that makes a script the text's own.
MAIN_SCRIPT = 0.7


def warn_of_other_language(texts: Sequence[str], lang: str) -> None:
    given = spacy_language(lang)
    if not _stop_words(given):
        return
    sample = _sample(texts)
    letters = _scripts(sample)
    script = next((s for s, n in letters.items() if n > MAIN_SCRIPT * letters.total()), None)
    foreign = script if script and script not in _scripts_of(given) else None
    if likely := _likelier(_words(sample), given, foreign):
        looks, code = f"looks like {_name(likely)}", f"--lang {likely}"
    elif foreign:
        looks, code = f"is in the {foreign.title()} script", "its language's code as --lang"
    else:
        return
    warn(f"The text {looks}, but is being read as {_name(given)}. To learn from it, give {code}.")


def _likelier(words: Counter[str], given: str, foreign_script: str | None) -> str | None:
    def share(lang: str) -> float:
        return sum(words[word] for word in words.keys() & _stop_words(lang)) / max(words.total(), 1)

    if not foreign_script and (share(given) >= SURE or len(_stop_words(given)) < MIN_LIST):
        return None
    codes = [module.name for module in pkgutil.iter_modules(spacy.lang.__path__) if module.ispkg]
    if foreign_script:
        codes = [code for code in codes if foreign_script in _scripts_of(code)]
        if len(codes) <= 1:
            return next(iter(codes), None)
    best = max(codes, key=share)
    is_varied = len(words.keys() & _stop_words(best)) >= MIN_DISTINCT
    return best if is_varied and share(best) >= max(MIN_SHARE, MIN_LEAD * share(given)) else None


def _sample(texts: Sequence[str]) -> str:
    chosen = texts[:: 1 + len(texts) // SAMPLE_TEXTS]
    half = SAMPLE_CHARACTERS // len(chosen) // 2
    return " ".join(text[max(len(text) // 2 - half, 0) : len(text) // 2 + half] for text in chosen)


def _words(text: str) -> Counter[str]:
    """Count the text's words. Single letters are left out, as some stop lists have them all."""
    word = rf"(?:[^\W\d_{UNSPACED}]|[{combining_marks()}]){{2,}}|[{HAN}{HIRAGANA}]"
    return Counter(re.findall(word, text.lower()))


def _scripts(letters: Iterable[str]) -> Counter[str]:
    """Count letters by script: the first word of their name in Unicode, such as "CYRILLIC"."""
    scripts: Counter[str] = Counter()
    for letter, n in Counter(letters).items():
        if letter.isalpha():
            name = unicodedata.name(unicodedata.normalize("NFKC", letter)[0], "unknown")
            scripts[name.split()[0].replace("CJK", "HAN")] += n
    return scripts


@cache
def _scripts_of(lang: str) -> set[str]:
    scripts = _scripts("".join(_stop_words(lang)))
    own = {script for script, n in scripts.items() if n > 0.1 * scripts.total()}
    return own | {"HAN", "KATAKANA"} if "HIRAGANA" in own else own  # no stop word has those


def _stop_words(lang: str) -> set[str]:
    return get_lang_class(lang).Defaults.stop_words


def _name(lang: str) -> str:
    return re.sub("(?<=[a-z])(?=[A-Z])", " ", get_lang_class(lang).__name__)
