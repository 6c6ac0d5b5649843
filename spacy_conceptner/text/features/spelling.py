"""Spelling features: what a name's own words say about its type."""

import re
from string import ascii_lowercase, ascii_uppercase, digits

from ..candidates.terms import term_spelling
from ..casing import has_digit
from ..grammar import Grammar
from ..lexicon import Lexicon
from ..memo import Memo

HEAD = "Head"
DEMONYM = "Form(demonym)"
HONORIFIC = "Form(honorific)"
COMMON_WORD = "Form(common word)"
TERM = "Form(lower case)"

_SHAPES = str.maketrans(ascii_uppercase + ascii_lowercase + digits, "X" * 26 + "x" * 26 + "0" * 10)
_REPEATED = re.compile(r"(.)(?=\1)")
_SHORT_SHAPES: Memo[str, str] = Memo(lambda shape: _REPEATED.sub("", shape)[:12])


def head_word(words: list[str], grammar: Grammar) -> str:
    """The last word, or the last before a preposition: "bank" in "Bank of Japan"."""
    links = grammar.name_links
    for i in range(1, len(words)):
        if words[i] in links:
            return words[i - 1]
    return words[-1]


def clues(name: str, lexicon: Lexicon) -> list[str]:
    """What the decision list can use of a spelling. The head word is an IsA: "Kansas City"."""
    words = name.lower().split()
    head = head_word(words, lexicon.grammar)
    is_brand = head.endswith("'s") and not lexicon.grammar.literal
    if is_brand or (len(words) > 1 and words[-1] in lexicon.grammar.legal_forms):
        return [f"{HEAD}(company)"]  # "Macy's", "Acme Ltd"
    if len(words) == 1 and name.isupper():
        return []
    if words[-1] in lexicon.demonyms and len(words) <= 2 and words[0] not in lexicon.given_names:
        return [DEMONYM]
    if len(words) == 1 and head in lexicon.lowly and head not in lexicon.given_names:
        return [COMMON_WORD]
    if head in lexicon.ordinary and not (len(words) == 2 and words[0] in lexicon.given_names):
        return [f"{HEAD}({lexicon.grammar.singular(head)})"]
    return []


def spelling(name: str, lexicon: Lexicon) -> list[str]:
    spelt = lexicon.memo(_spelt).of(words_of(name))
    words, kinds = [word for word, _, _ in spelt], [kind for _, kind, _ in spelt]
    first, (last, _, is_acronym) = words[0], spelt[-1]
    features = [
        f"Name({name.lower()})",
        f"Pattern({' '.join(kinds[:5])})",
        f"Starts({kinds[0]})",
        f"Ends({kinds[-1]})",
        f"Length({min(len(words), 5)})",
        *map(word_feature, dict.fromkeys(words)),
    ]
    if len(words) > 1:
        features += f"First({first})", f"Last({head_word(words, lexicon.grammar)})"
    if not is_acronym:
        features += [f"Suffix({last[-n:]})" for n in (1, 2, 3, 4) if len(last) > n]
        features += [f"Prefix({first[:n]})" for n in (2, 3) if len(first) > n]
    if last in lexicon.homelands:
        features.append("Homeland()")
    if len(words) == 1:
        features.append(f"Alone({kinds[0]} {last[-2:]})")
    return features


def _spelt(word: str, lexicon: Lexicon) -> tuple[str, str, bool]:
    """The word in lower case, its `word_kind`, and whether it is an acronym."""
    cased = unshouted(word, lexicon)
    return cased.lower(), word_kind(cased, lexicon), cased.isupper()


def words_of(name: str) -> list[str]:
    return list(filter(None, name.replace("-", " ").split(" "))) or [name]


def word_feature(word: str) -> str:
    return f"Word({word})"


def unshouted(word: str, lexicon: Lexicon) -> str:
    """Turn MOSCOW into Moscow, and leave NATO as it is."""
    return word.title() if word.isupper() and word.lower() in lexicon.title_cased else word


def word_kind(word: str, lexicon: Lexicon) -> str:
    lower = word.lower()
    if has_digit(word):
        return "digits"
    if word.islower():
        return lower if lower in lexicon.grammar.closed else "particle"
    if len(lower.rstrip(".")) == 1:
        return "initial"
    if word.isupper():
        return "ACRONYM" if len(word) <= 5 else "CAPITALS"
    for kind, members in (
        ("given", lexicon.given_names),
        ("demonym", lexicon.demonyms),
        ("lowly", lexicon.lowly),
        ("ordinary", lexicon.ordinary),
    ):
        if lower in members:
            return kind
    if lexicon.is_derived(lower):
        return "derived"
    return "CamelCase" if not word[1:].islower() else "proper"


def pooling_key(name: str) -> str:
    """Names that differ only in case are one, except short ones: "US" is not "Us"."""
    return name.lower() if len(name) > 3 else name


def is_term(name: str) -> bool:
    """Whether a pooled name is a term: a noun phrase that only a `lowercase` type can have.

    Mentions are pooled so that the spelling tells. A term is put in lower case, even "RNA test",
    and any other name is given a capital, even "jquery".
    """
    return name.islower()


def name_key(name: str) -> str:
    """What a span is pooled under. "Time" and "TIME" are one name, and "time" is another."""
    return name if len(name) <= 3 or is_term(name) else name.upper()


def _level(word: str, lexicon: Lexicon) -> int:
    return min(lexicon.grammar.commonness(word) // 2, 4)


def span_spelling(name: str, lexicon: Lexicon) -> list[str]:
    """The spelling of a name with a capital or of a term, and how common its words are."""
    words = words_of(name.lower())
    levels = lexicon.memo(_level).of(words)
    if not is_term(name):
        shape = _SHORT_SHAPES[name.translate(_SHAPES)]
        features = [*spelling(name, lexicon), f"Shape({shape})", f"Common({min(levels)})"]
        if has_digit(name) and words[0].isalpha():
            # "Boeing 747" takes after "Boeing 737", and not after its maker.
            makers = word_feature(words[0]), f"First({words[0]})", "Prefix("
            features = [f"Series({words[0]})", *(f for f in features if not f.startswith(makers))]
        return features
    features = [
        TERM,
        f"Term({min(len(words), 3)} words, common {levels[-1]})",
        f"Last({words[-1]})",
        *map(word_feature, words),
    ]
    if len(words) > 1:
        features += [
            f"First({words[0]})",
            f"Suffix({words[0][-3:]}-)",
            f"Opens(common {levels[0]})",
        ]
    if levels[-1] < 3:
        features += term_spelling(words[-1], lexicon)
    return list(dict.fromkeys(features))


KEYS = {"names": pooling_key, "terms": pooling_key, "spans": name_key, "phrases": name_key}
SPELLINGS = {
    "names": spelling,
    "terms": term_spelling,
    "spans": span_spelling,
    "phrases": span_spelling,
}
