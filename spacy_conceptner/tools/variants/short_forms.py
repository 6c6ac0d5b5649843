"""The full name that each acronym or short form stands for, among the names of its type.

A name in the mention's own document comes first. Only if none fits does the corpus decide.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from enum import Enum, auto
from itertools import chain, groupby

from spacy_conceptner.text.name_spelling import Name, initials, is_acronym
from .forms import ends, personal_forms, without_legal_form
from .spellings import conflict, loose_key

# In the corpus, one full name must have this share of the mentions of all that fit.
DOMINANCE = 0.9
# A full name must come before its first or last words in this share of their documents. Lower
# joins "React" to "React Native".
INTRODUCED = 0.5
# A full name in another document fits by chance if the short form has this many times its mentions.
MOST_OFTENER = 10
# An acronym that shares no document with a name may fit it by chance: "GE", "German Economy".
# It is joined only below this probability, reckoned with so many equally likely initials.
MOST_CHANCE, LETTERS = 0.05, 16


class Shortening(Enum):
    END = auto()  # "Tallis" for "Tallis Mining"
    PERSONAL = auto()  # "Moss" or "I. Moss" for "Ida Moss"
    LEGAL = auto()  # "Halden" for "Halden, Inc."
    ACRONYM = auto()


def full_names(names: list[Name], documents: list[int]) -> list[Name]:
    """What each mention stands for, given its name and the number of its document."""
    resolver = _Resolver(names, documents)
    # The longest first, so that "Okoro" finds one person behind "S. Okoro" and "Samuel Okoro".
    for name in sorted(resolver.fitting, key=lambda name: -len(loose_key(name[0]))):
        resolver.resolve(name)
    return resolver.meant


class _Resolver:
    def __init__(self, names: list[Name], documents: list[int]) -> None:
        self.names, self.documents, self.meant = names, documents, list(names)
        self.places: dict[Name, list[int]] = defaultdict(list)
        for place, name in enumerate(names):
            self.places[name].append(place)
        keys = {name: loose_key(name[0]) for name in self.places}
        by_key: dict[Name, list[Name]] = defaultdict(list)
        by_acronym: dict[Name, list[Name]] = defaultdict(list)  # "IBM", and also "IBM Corp"
        for name, key in keys.items():
            by_key[key, name[1]].append(name)
            for text in dict.fromkeys([name[0], without_legal_form(name)]):
                if is_acronym(text):
                    by_acronym[loose_key(text), name[1]].append(name)
        # For each short form, the full names that it fits.
        self.fitting: dict[Name, dict[Name, Shortening]] = defaultdict(dict)
        acronyms = set()
        for full in self.places:
            for form, how in _short_forms(full):
                key = loose_key(form)
                if how is Shortening.ACRONYM:
                    acronyms.add((key, full[1]))
                shorts = by_acronym if how is Shortening.ACRONYM else by_key
                for short in shorts.get((key, full[1]), ()):
                    is_shorter = len(key) > 1 and len(keys[short]) < len(keys[full])
                    if is_shorter and not conflict(form, short[0]):
                        self.fitting[short][full] = how
        self.acronym_counts = Counter((len(key), label) for key, label in acronyms)

    def resolve(self, short: Name) -> None:
        fitting = self.fitting[short]
        documents = list(self._by_document(short, fitting))
        longer = [full for full, how in fitting.items() if how is Shortening.END]
        introduced = sum(self.names[own[0]] != short for own in self._by_document(short, longer))
        if longer and introduced < INTRODUCED * len(documents):  # it is a name in its own right
            fitting = {full: how for full, how in fitting.items() if how is not Shortening.END}
            documents = list(self._by_document(short, fitting))
        met = {self.names[place] for own in documents for place in own} - {short}
        elsewhere = self._in_corpus(short, fitting, met)
        for own in documents:
            # The names since its last mention count. Before any name, all of the document's do.
            everywhere = {self.meant[place] for place in own if self.names[place] != short}
            choices = self._shortest(everywhere) or {elsewhere}
            recent: set[Name] = set()
            for place in own:
                if self.names[place] != short:
                    recent.add(self.meant[place])
                    continue
                choices, recent = self._shortest(recent) or choices, set()
                self.meant[place] = min(choices) if len(choices) == 1 else short

    def _by_document(self, short: Name, fulls: Collection[Name]) -> Iterator[list[int]]:
        """For each document of the short form, the places of it and of the full names."""
        places = sorted(chain(self.places[short], *(self.places[full] for full in fulls)))
        for _, group in groupby(places, self.documents.__getitem__):
            own = list(group)
            if any(self.names[place] == short for place in own):
                yield own

    def _in_corpus(self, short: Name, fitting: dict[Name, Shortening], met: set[Name]) -> Name:
        """What the short form stands for in a document that has none of its full names."""
        legal = [full for full, how in fitting.items() if how is Shortening.LEGAL]
        spelt_out = [full for full, how in fitting.items() if how is Shortening.ACRONYM]
        certain = legal or [full for full in spelt_out if full in met]
        fulls = certain or spelt_out or fitting
        counts = Counter(self.meant[place] for full in fulls for place in self.places[full])
        shortest = self._shortest(set(counts))
        best = max(sorted(shortest), key=counts.__getitem__, default=short)
        if counts[best] < DOMINANCE * sum(counts[full] for full in shortest):
            return short
        length = len(loose_key(without_legal_form(short)))
        by_chance = self.acronym_counts[length, short[1]] / LETTERS**length if spelt_out else 0
        is_common = MOST_OFTENER * counts[best] >= len(self.places[short])
        is_likely = best in met if fitting.get(best) is Shortening.END else is_common
        return best if certain or (is_likely and by_chance < MOST_CHANCE) else short

    def _shortest(self, names: set[Name]) -> set[Name]:
        """The names that extend none of the others: "Alex Moss" stays, "Sir Alex Moss" goes."""
        return names.difference(*(self.fitting.get(name, ()) for name in names))


def _short_forms(name: Name) -> Iterator[tuple[str, Shortening]]:
    """A form that comes twice has the later shortening."""
    bare = without_legal_form(name)
    texts = dict.fromkeys([name[0], bare])
    yield from ((end, Shortening.END) for text in texts for end in ends((text, name[1])))
    yield from ((form, Shortening.PERSONAL) for form in personal_forms(name))
    yield from ((form, Shortening.ACRONYM) for text in texts for form in initials(text))
    yield bare, Shortening.LEGAL
