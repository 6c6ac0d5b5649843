"""A language's word lists and morphology. They are plain data, which a model stores.

`data/languages/en/grammar.yml` says what each list is for. Without any, `Grammar()` is the grammar
of a language that has no data: no word is a function word, and none has an ending.
"""

import re
from collections.abc import Callable
from dataclasses import asdict, dataclass, field, fields
from functools import cached_property
from typing import Any

from .memo import Memo
from .settings import FinderSettings, TermhoodSettings

# The levels of commonness from which a word is known to most readers, and is in daily use.
FAMILIAR, EVERYDAY = 2, 5

Words = frozenset[str]
Endings = tuple[str, ...]
# Each rule is a regular expression, and then what may replace it. The first that fits holds.
Rules = list[list[str]]

_NONE: Words = frozenset()
_NEVER = "(?!)"
_VERSION = re.compile(r"v\.?\d+\.[\d.]*|v\.\d*|\d+(\.\d+)+")
_VERSION_STARTS = frozenset("v0123456789")


@dataclass(frozen=True, eq=False, repr=False)
class Grammar:
    """All words are in lower case, here and as arguments."""

    # Function words.
    pronouns: Words = _NONE
    subject_pronouns: Words = _NONE
    nominative_pronouns: Words = _NONE
    possessive_pronouns: Words = _NONE
    neuter_pronouns: Words = _NONE
    relative_pronouns: Words = _NONE
    anaphors: dict[str, str] = field(default_factory=dict)
    definite_articles: Words = _NONE
    indefinite_articles: Words = _NONE
    determiners: Words = _NONE
    prepositions: Words = _NONE
    genitive_links: Words = _NONE
    coordinators: Words = _NONE
    subordinators: Words = _NONE
    copulas: Words = _NONE
    auxiliaries: Words = _NONE
    modals: Words = _NONE
    adverbs: Words = _NONE
    degree_words: Words = _NONE
    possessive_marks: Words = _NONE
    clitics: Words = _NONE

    # Words in and around names.
    name_links: Words = _NONE
    name_particles: Words = _NONE
    hides_particles: bool = False
    name_suffixes: Words = _NONE
    name_compounds: Words = _NONE
    title_links: Words = _NONE
    honorifics: Words = _NONE
    titles: Words = _NONE
    legal_forms: Words = _NONE
    before_brands: Words = _NONE
    after_brands: Words = _NONE
    dated_events: Words = _NONE
    amount_words: Words = _NONE
    version_words: Words = _NONE
    example_marks: Words = _NONE
    name_fields: Words = _NONE

    # Words that are no names, though they may have a capital.
    calendar: Words = _NONE
    interjections: Words = _NONE
    cries: Words = _NONE
    fillers: Words = _NONE
    contractions: Endings = ()
    numbered_patterns: list[str] = field(default_factory=list)

    # Verbs.
    object_control: Words = _NONE
    linking_verbs: Words = _NONE
    naming_verbs: Words = _NONE
    speech_verbs: Words = _NONE
    speech_forms: Words = _NONE

    # Morphology.
    irregular_plurals: dict[str, str] = field(default_factory=dict)
    plural_rules: Rules = field(default_factory=list)
    irregular_verbs: dict[str, str] = field(default_factory=dict)
    verb_rules: Rules = field(default_factory=list)
    plural_endings: Endings = ()
    inflection_endings: Endings = ()
    adverb_endings: Endings = ()
    gerund_endings: Endings = ()
    ordinary_endings: Endings = ()
    demonym_endings: Endings = ()
    homeland_endings: Endings = ()
    past_pattern: str = _NEVER
    ordinal_pattern: str = _NEVER
    coined_pattern: str = _NEVER

    # Whether words are taken as they stand. That turns off the patterns of `looks.py`, such as
    # headlines and "Lee, Ann", and the special cases for brands, acronyms and unseen words.
    literal: bool = False

    # By word, the binary log of the news articles that have it in lower case.
    levels: dict[str, int] = field(default_factory=dict)
    finders: FinderSettings = field(default_factory=FinderSettings)
    termhood: TermhoodSettings = field(default_factory=TermhoodSettings)

    @cached_property
    def closed(self) -> Words:
        """The function words."""
        return self.pronouns.union(
            self.relative_pronouns, self.determiners, self.prepositions, self.coordinators,
            self.auxiliaries, self.adverbs, self.subordinators, self.possessive_marks,
        )  # fmt: skip

    @cached_property
    def singular(self) -> Callable[[str], str]:
        """The singular of a noun, or of a phrase that ends in one."""

        def singular(phrase: str) -> str:
            modifiers, space, noun = phrase.rpartition(" ")
            bases = _bases(noun, self.irregular_plurals, rules)
            return modifiers + space + bases[0] if bases else phrase

        rules = _compiled(self.plural_rules)
        return Memo(singular).__getitem__

    @cached_property
    def verb_bases(self) -> Callable[[str], list[str]]:
        """What a verb's base may be, the likeliest first."""
        rules = _compiled(self.verb_rules)
        return Memo[str, list[str]](
            lambda verb: _bases(verb, self.irregular_verbs, rules) or [self.singular(verb)]
        ).__getitem__

    @cached_property
    def demonym_bases(self) -> Callable[[str], list[str]]:
        """The places that a word may be derived from, the longest first: "tunisia", "tunis"."""

        def bases(word: str) -> list[str]:
            if not word.endswith(self.demonym_endings):
                return []
            stems = [word.removesuffix(end) for end in self.demonym_endings if word.endswith(end)]
            ends = ("", *self.homeland_endings)
            found = {stem + end for stem in stems if len(stem) > 3 for end in ends}
            return sorted(sorted(found), key=len, reverse=True)

        return Memo(bases).__getitem__

    @cached_property
    def is_past(self) -> Callable[[str], bool]:
        """Whether a word looks like a verb's past tense or participle."""
        regular = re.compile(self.past_pattern).search
        return Memo[str, bool](lambda w: w in self.irregular_verbs or bool(regular(w))).__getitem__

    @cached_property
    def commonness(self) -> Callable[[str], int]:
        """The level of a word or of its singular, which a small corpus cannot show; else 0."""
        level = self.levels.get
        return Memo[str, int](lambda w: max(level(w, 0), level(self.singular(w), 0))).__getitem__

    @cached_property
    def numbered_form(self) -> re.Pattern[str]:
        """Any of `numbered_patterns`, from a token's start."""
        return re.compile(rf"(?<!\S)(?:{'|'.join(self.numbered_patterns) or _NEVER})")

    def is_version(self, word: str) -> bool:
        """Whether a word is "version" or the number of one, such as "v2.1"."""
        return word in self.version_words or (
            word[:1] in _VERSION_STARTS and bool(_VERSION.fullmatch(word))
        )

    def to_dict(self) -> dict[str, Any]:
        data = {name: _written(value) for name, value in self.__getstate__().items()}
        if not self.literal:  # training never sets it, so it is no part of the format
            del data["literal"]
        return data

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> "Grammar":
        """From what `to_dict` gives, or a `grammar.yml` holds. What is left out is empty."""
        empty = cls().__getstate__()
        return cls(**{name: _read(value, empty[name]) for name, value in data.items()})

    def __getstate__(self) -> dict[str, Any]:
        """Workers are sent the data, and not what was worked out from it."""
        return {field.name: getattr(self, field.name) for field in fields(self)}


def _compiled(rules: Rules) -> list[tuple[re.Pattern[str], list[str]]]:
    return [(re.compile(pattern), replacements) for pattern, *replacements in rules]


def _bases(
    word: str, irregular: dict[str, str], rules: list[tuple[re.Pattern[str], list[str]]]
) -> list[str]:
    if word in irregular:
        return [irregular[word]]
    for pattern, replacements in rules:
        if pattern.search(word):
            return [pattern.sub(replacement, word) for replacement in replacements]
    return []


def _written(value: Any) -> Any:
    match value:
        case frozenset():
            return " ".join(sorted(value))
        case tuple():
            return " ".join(value)
        case dict():
            return dict(sorted(value.items()))
        case FinderSettings() | TermhoodSettings():
            return asdict(value)
    return value


def _read(value: Any, empty: Any) -> Any:
    """Words are written with spaces between them, and a table may be too: "men:man feet:foot"."""
    match empty:
        case frozenset() | tuple():
            return type(empty)(value.split())
        case dict() if isinstance(value, str):
            return dict(pair.split(":") for pair in value.split())
        case FinderSettings() | TermhoodSettings():
            return type(empty)(**value)
    return value
