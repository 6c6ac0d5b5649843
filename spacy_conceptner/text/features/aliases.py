"""One sense per document: which of its names are short forms of another."""

from collections import Counter
from collections.abc import Iterable

from ..acronyms import acronyms_of, is_acronym, may_abbreviate
from ..candidates.finder import Candidate
from ..casing import CAPITAL, LOWER, has_digit
from ..lexicon import Lexicon
from ..reading import Reading


def full_names(reading: Reading, candidates: list[Candidate], texts: list[str]) -> dict[str, str]:
    """The full name of each surname, first name and acronym that has one in this document."""
    full: dict[str, str] = {}
    present = set(texts)
    titled = {text for text, name in zip(texts, candidates, strict=True) if name.title}
    long_names = {text: words for text in texts if len(words := text.split()) > 1}
    brands = _brands(long_names.values(), reading.lexicon)
    for text, words in long_names.items():
        forms = acronyms_of(text)
        if text in titled or _looks_personal(text.lower().split(), reading.lexicon):
            for n in range(1, len(words)):
                first = " ".join(words[:n])
                forms.append(" ".join(words[n:]))
                # "Boeing" makes the "Boeing 747", and is not short for it.
                is_maker = first in brands or has_digit(first) != has_digit(text)
                if text in titled or reading.grammar.literal or not is_maker:
                    forms.append(first)
        for form in present.intersection(forms):
            full.setdefault(form, text)
    for i in range(1, len(candidates)):
        if reading.lower[candidates[i].end] != ")":
            continue
        end, long, short = candidates[i - 1].end, texts[i - 1], texts[i]
        bracketed = candidates[i].start == end + 1 and reading.lower[end] == "("
        if bracketed and " " in long and " " not in short and is_acronym(short):
            full[short] = long
    return {short: full.get(long, long) for short, long in full.items()}


def _brands(names: Iterable[list[str]], lexicon: Lexicon) -> set[str]:
    """Words that open several names, as in "Google Play" and "Google Bouncer"."""
    opened = Counter(first for first, _ in {tuple(words[:2]) for words in names})
    return {word for word, n in opened.items() if n > 1 and word.lower() not in lexicon.given_names}


def abbreviated_terms(reading: Reading, candidates: list[Candidate], texts: list[str]) -> set[str]:
    """The acronyms that stand for common nouns: "tuberculosis (TB)", "an NGO", "MPs"."""
    terms = set()
    for (start, end, _, _, _), text in zip(candidates, texts, strict=True):
        if end - start > 1 or len(text) > 6 or not is_acronym(text):
            continue
        plural = text.endswith("s") and text[:-1].isupper()
        indefinite = (
            reading.lower[start - 1] in reading.grammar.indefinite_articles
            and not reading.tags[end].startswith(("NN", "JJ", "HYPH", "VBG", "VBN"))
            and reading.lower[end] != "-"
        )
        bracketed = reading.lower[start - 1] + reading.lower[end] == "()"
        before = map(reading.word, range(start - 1 - len(text), start - 1))
        spelled_out = bracketed and (
            reading.is_title(start - 2)
            or reading.cases[start - 2] == LOWER
            and may_abbreviate(text, before)
            and CAPITAL not in reading.cases[max(start - 1 - len(text), 0) : start - 1]
        )
        if plural or indefinite or spelled_out:
            terms |= {text, text.removesuffix("s")}
    return terms


def _looks_personal(words: list[str], lexicon: Lexicon) -> bool:
    first, last = words[0], words[-1]
    if first in lexicon.given_names and len(words) == 2:
        return last not in lexicon.demonyms
    if last in lexicon.heads or last in lexicon.lowly or "of" in words:
        return False
    return (
        not any(word in lexicon.demonyms or word in lexicon.homelands for word in (first, last))
        and first not in lexicon.plain
    )


def kinship(reading: Reading, texts: list[str], full: dict[str, str]) -> dict[str, list[str]]:
    """Context features for how each name is related to the document's other names."""
    features: dict[str, list[str]] = {text: [] for text in texts}
    by_last_word = {text.rpartition(" ")[2].lower(): text for text in features}
    for word, text in by_last_word.items():
        if text in full:
            features[text].append("Short(acronym)" if text.isupper() else "Short(words)")
        for base in reading.grammar.demonym_bases(word):
            if base != word and base in by_last_word:  # "Gabonese" beside "Gabon"
                features[text].append("Kin(derived)")
                features[by_last_word[base]].append("Kin(base)")
                break
    return features
