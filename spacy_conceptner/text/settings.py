"""The tuned numbers of the candidate generators and of termhood, stored in a model's `Grammar`."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class FinderSettings:
    """A chance says how likely a name is to reach as far as the span that a finder offers."""

    # The tokens of the longest name. Longer runs of capitals are lists and headings.
    max_tokens: int = 14
    # A span that is less likely than this is not offered. Lower is slower.
    least_chance: float = 0.12

    # codes.py: the chance of "C#", of ".NET", "3M" or "R", and of "gcc".
    signed_code: float = 0.95
    shaped_code: float = 0.6
    coined_code: float = 0.4

    # serials.py: the chance of "310-5528-D".
    serial: float = 0.9

    # items.py: the chance of "Alice in Chains" in a list, and of "Teatro Real in Madrid".
    whole_item: float = 0.85
    divisible_item: float = 0.15
    # What is left of that for the last item, whose end no comma marks.
    last_item: float = 0.65
    # So many items are a list without "and".
    open_list: int = 5

    # numbered.py: the chance of "Su-24", "Boeing 737", "Smith 2010" and "Stata 12".
    hyphenated_number: float = 0.9
    model_number: float = 0.45
    year_after: float = 0.4
    version: float = 0.1
    # That of "1964 Summer Olympics", "98 Degrees" and "2010 Haiti earthquake".
    year_before: float = 0.6
    number_before: float = 0.45
    dated_event: float = 0.65
    # The most words in lower case that end the name of an event.
    event_words: int = 3
    # The longest word that may follow a model's number: "737 MAX".
    model_suffix: int = 4

    # parts.py: the chance of a run without its first or last word.
    shortened: float = 0.15
    # uncapitalised.py: the chance of "jquery".
    uncapitalised: float = 0.8
    # uncut.py: the chance of a run that ends in a head noun, and in any other ordinary word.
    uncut_head: float = 0.7
    uncut_word: float = 0.2

    # phrases.py: the chance that a word before a term belongs to it, by what the word is.
    noun: float = 0.75
    plural: float = 0.3
    rare_adjective: float = 0.75
    adjective: float = 0.4
    qualifier: float = 0.15
    # The chance of a term that modifies another noun: "rock musicians".
    modifying: float = 0.6
    # How many tokens of modifiers a phrase may have, and a term that is typed by its head.
    phrase_reach: int = 6
    term_reach: int = 5
    # So few letters before a hyphen are part of the word after it: "L-dopa".
    prefix_letters: int = 3

    # works.py: the chance of a title in quotes or with a capitalised function word, as in "Take Me
    # Higher", and the same where the rest is a name by itself: "In Eclipse".
    marked_work: float = 0.8
    around_name: float = 0.25

    # gaps.py: the log odds that a gap lies inside a name, by its words, and for any other gap.
    gaps: dict[str, float] = field(default_factory=dict)
    other_gap: float = -2.0
    # What a side adds if it is one ordinary word, several, or a name that is whole by itself.
    ordinary_side: float = 1.8
    all_ordinary_side: float = 1.2
    whole_side: float = -0.7
    # What a noun adds before "of" or "for", which complete it: "Academy of", "Award for".
    open_noun: float = 2.0
    # What "and" adds after such a link ("Institute of Arts and Sciences"), and a second "of".
    paired_gap: float = 3.2
    repeated_gap: float = -2.5
    # What "and" adds after a comma and a name, where it tends to end a list.
    list_end: float = -2.0

    # rivals.py: a span keeps this chance however likely a longer one is, since the types may yet
    # favour it. A longer one takes this share of its chance at most.
    rival_floor: float = 0.05
    most_taken: float = 0.85
    # Before types are known, a span counts for its tokens to this power.
    length_bonus: float = 0.8


@dataclass(frozen=True)
class TermhoodSettings:
    """What each sign adds to the log odds that a phrase in lower case is used as a name."""

    # "The choice of X" relates things, and "popular methods" describes a kind.
    before_of: float = -2.0
    described_seed: float = -1.8
    listed: float = 1.5
    # For each level of commonness of a word that stands alone.
    common: float = -0.35
    # These weigh logs: of the chance of its boundaries, of its mentions, and of its class's odds.
    whole: float = 1.2
    recurring: float = 0.6
    sure: float = 0.3
    # Beyond these, more mentions and a higher probability add nothing.
    most_mentions: int = 4
    most_sure: float = 0.999
