"""The other forms that a name may have, by its words and its type alone."""

import re
from collections.abc import Iterator
from functools import cache
from itertools import product

from cleanco import basename

from spacy_conceptner.text.grammar import FAMILIAR
from spacy_conceptner.text.languages import grammar_of
from spacy_conceptner.text.name_spelling import Name, words

LONGEST = 12  # words in a name that has short forms
MOST_GIVEN_NAMES = 4

# Types by their usual labels.
PERSONS = {"per", "pers", "person", "persons", "people"}
PLACES = {"loc", "gpe", "location", "locations", "place", "places", "city", "country"}
ORGANISATIONS = {
    *("org", "organisation", "organisations", "organization", "organizations"),
    *("company", "companies", "corporation", "firm"),
}

_UMLAUTS = str.maketrans(
    {"ä": "ae", "ö": "oe", "ü": "ue", "ø": "oe", "å": "aa"}
    | {"Ä": "Ae", "Ö": "Oe", "Ü": "Ue", "Ø": "Oe", "Å": "Aa"}
)
_GENERATION = re.compile("(?i:jn?r|sn?r|junior|senior)|(?=.)X{0,3}(IX|IV|V?I{0,3})")


def is_of(name: Name, labels: set[str]) -> bool:
    return name[1].casefold() in labels


def without_legal_form(name: Name) -> str:
    """Gives "Halden" for "Halden Pty Limited", "OAO Halden" and "The Halden Company".

    Persons and places have no legal form.
    """
    text, grammar = name[0], grammar_of("en")
    while " " in text and not is_of(name, PERSONS | PLACES):
        rest, last = text.rsplit(" ", 1)
        is_known = last.lower() in grammar.legal_forms
        rest = rest.rstrip(",& ") if is_known else basename(text)
        # Outside organisations, two letters are more often a model, as in "iPhone SE".
        shortest = 1 if is_known or is_of(name, ORGANISATIONS) else 3
        removed = sum(map(str.isalpha, text[len(rest) :]))
        if removed < shortest or not rest or rest.lower() in grammar.determiners:
            break
        text = rest
    first, _, rest = text.partition(" ")
    is_prefix = first.isupper() and is_of(name, ORGANISATIONS) and _is_legal_form(first)
    is_article = first.lower() == "the" and text != name[0]
    # "The Sun Company" is not "Sun", and "PC World" is not "World".
    return rest if rest and (is_prefix or is_article) and not is_ordinary_word(rest) else text


@cache
def _is_legal_form(word: str) -> bool:
    return len(word) > 1 and basename(f"Name {word}") == "Name"


def without_umlauts(text: str) -> str:
    """As German and the Nordic languages write it in ASCII: "Mueller" for "Müller"."""
    return text.translate(_UMLAUTS)


def singulars(name: Name) -> list[str]:
    """What the name may be the English plural of. "Williams" and "iPhone 6s" are no plurals."""
    text = name[0]
    if is_of(name, PERSONS | PLACES) or not re.search(r"(\D\D|\d\d)(?<!s)s$", text):
        return []
    return [text[:-1], re.sub("(?<=[sxzho])es$", "", text), re.sub("ies$", "y", text)]


def is_ordinary_word(text: str) -> bool:
    """Whether a name is an ordinary English word with a capital, as "Times" is."""
    return text.istitle() and grammar_of("en").commonness(text.lower()) >= FAMILIAR


def ends(name: Name) -> Iterator[str]:
    """Its first words and its last words. A number or a generation is never dropped."""
    parts = words(name[0])
    if len(parts) > LONGEST or is_of(name, PLACES):  # "Mexico" is not "Mexico City"
        return
    # Inside a person's name, "V." is an initial.
    first = len(parts) - 1 if is_of(name, PERSONS) else 1
    kept = [
        i
        for i, part in enumerate(parts)
        if re.search(r"\d", part) or (i >= first and _GENERATION.fullmatch(part))
    ]
    for cut in range(1, len(parts)):
        if all(i < cut for i in kept):
            yield " ".join(parts[:cut])
        if all(i >= cut for i in kept):
            yield " ".join(parts[cut:])


def personal_forms(name: Name) -> Iterator[str]:
    """Of "Ann B. Lee": "Ann", "Lee", "Ann Lee", "A. Lee" and "A. B. Lee"."""
    if not is_of(name, PERSONS):
        return
    yield from (end for end in ends(name) if " " not in end)
    *given, surname = name[0].replace(",", " ").split() or [""]
    if len(given) > 1 and _GENERATION.fullmatch(surname.rstrip(".")):
        yield given[-1]
        surname = f"{given.pop()} {surname}"
    elif _GENERATION.fullmatch(surname.rstrip(".")):
        return
    given = words(" ".join(given))
    if len(given) <= MOST_GIVEN_NAMES:
        # Only the last given names go, so "George H. W. Bush" does not give "George W. Bush".
        for count in range(1, len(given) + 1):
            for chosen in product(*((word, word[0]) for word in given[:count])):
                yield " ".join([*chosen, surname])
