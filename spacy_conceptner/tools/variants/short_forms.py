"""The full name that an acronym or a short form stands for, among the names of its type."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from spacy_conceptner.text.languages import grammar_of
from spacy_conceptner.text.name_spelling import Name, initials, is_acronym, spelling_key, words

# A short form is ambiguous unless one full name has this share of the mentions of all that fit it.
DOMINANCE = 0.9
# The full name must come before the short form in this share of the short form's documents. Lower
# joins "React" to "React Native".
INTRODUCED = 0.5
# Surnames and acronyms need no introduction, unless they have this many times the mentions of the
# full name. A rare full name then fits by chance.
MOST_OFTENER = 10
# An acronym that shares no document with a name may fit it by chance: "GE", "German Economy".
# It is joined only below this probability, reckoned with so many equally likely initials.
MOST_CHANCE, LETTERS = 0.05, 16
LONGEST = 12  # words in a full name

# Types by their usual labels. A part of a place's name is another place: "Mexico", "Mexico City".
_PERSONS = {"per", "pers", "person", "persons", "people"}
_PLACES = {"loc", "gpe", "location", "locations", "place", "places", "city", "country"}


class Usage:
    """How often each name occurs, and where it first stands in each of its documents."""

    def __init__(self, documents: Iterable[Iterable[Name]]) -> None:
        self.mentions: Counter[Name] = Counter()
        self.firsts: dict[Name, dict[int, int]] = defaultdict(dict)
        for number, names in enumerate(documents):
            for place, name in enumerate(names):
                self.mentions[name] += 1
                self.firsts[name].setdefault(number, place)

    def meet(self, one: Name, other: Name) -> bool:
        return not self.firsts[one].keys().isdisjoint(self.firsts[other].keys())

    def introduces(self, full: Name, short: Name) -> bool:
        fulls, shorts = self.firsts[full], self.firsts[short]
        count = sum(fulls.get(number, place) < place for number, place in shorts.items())
        return count >= INTRODUCED * len(shorts)

    def is_common_enough(self, full: Name, short: Name) -> bool:
        return MOST_OFTENER * self.mentions[full] >= self.mentions[short]

    def dominant(self, names: list[Name]) -> Name | None:
        best = max(names, key=self.mentions.__getitem__, default=None)
        total = sum(self.mentions[name] for name in names)
        return best if best and self.mentions[best] >= DOMINANCE * total else None


def full_names(usage: Usage) -> dict[Name, Name]:
    """Maps each short form to its full name. The names have one spelling each."""
    spelt_out: dict[Name, list[Name]] = defaultdict(list)  # both by spelling key and type
    longer: dict[Name, list[Name]] = defaultdict(list)
    for text, label in usage.mentions:
        for key in initials(text):
            spelt_out[key, label].append((text, label))
        for key in _ends(text):
            longer[key, label].append((text, label))
    crowds = Counter((len(key), label) for key, label in spelt_out)
    found = {}
    for name in usage.mentions:
        key, label, full = spelling_key(name[0]), name[1], None
        if is_acronym(name[0]):
            chance = crowds[len(key), label] / LETTERS ** len(key)
            full = _of_acronym(name, spelt_out[key, label], usage, chance)
        if full := full or _of_short_form(name, longer[key, label], usage):
            found[name] = full
    return found


def _of_acronym(acronym: Name, fitting: list[Name], usage: Usage, chance: float) -> Name | None:
    if met := [full for full in fitting if usage.meet(full, acronym)]:
        return usage.dominant(_shortest(met))
    full = usage.dominant(_shortest(fitting))
    return full if full and chance < MOST_CHANCE and usage.is_common_enough(full, acronym) else None


def _of_short_form(short: Name, fitting: list[Name], usage: Usage) -> Name | None:
    text, label = short
    full = usage.dominant(_shortest(fitting))
    if full is None or label.casefold() in _PLACES or len(spelling_key(text)) < 2:
        return None
    if _digits(full[0]) != _digits(text):  # "Boeing 747" is not "Boeing"
        return None
    is_surname = label.casefold() in _PERSONS and " " not in text
    if (is_surname and usage.is_common_enough(full, short)) or _adds_legal_form(full[0], text):
        return full
    return full if usage.introduces(full, short) else None


def _ends(text: str) -> set[str]:
    """The spelling keys of the name's first words, and of its last."""
    parts = words(text)
    cuts = range(1, len(parts)) if len(parts) <= LONGEST else ()
    return {spelling_key(" ".join(end)) for cut in cuts for end in (parts[:cut], parts[cut:])}


def _shortest(names: list[Name]) -> list[Name]:
    """The names that extend none of the others: "Alex Moss" stays, and "Sir Alex Moss" goes."""
    keys = {spelling_key(text) for text, _ in names}
    return [name for name in names if keys.isdisjoint(_ends(name[0]))]


def _digits(text: str) -> list[str]:
    return list(filter(str.isdecimal, text))


def _adds_legal_form(full: str, short: str) -> bool:
    return spelling_key(short) in _without_legal_forms(full)


def _without_legal_forms(name: str) -> Iterator[str]:
    parts = name.replace(",", " ").split()
    while len(parts) > 1 and parts.pop().lower() in grammar_of("en").legal_forms:
        yield spelling_key(" ".join(parts))
