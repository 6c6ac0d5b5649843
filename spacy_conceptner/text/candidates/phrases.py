"""Candidates in lower case: a noun alone, and with each longer run of its modifiers."""

from collections.abc import Iterator

from ..casing import CAPITAL, LOWER, NUMBER
from ..grammar import EVERYDAY, FAMILIAR
from ..reading import Reading
from .finder import Candidate
from .terms import is_noun, suffix_length


def find_phrases(reading: Reading) -> Iterator[Candidate]:
    settings = reading.grammar.finders
    for head in [i for i, kind in enumerate(reading.cases) if kind == LOWER]:
        if not _may_be_head(reading, head):
            continue
        end = head + 1 + suffix_length(reading, head + 1)
        modifies = reading.tags[end].startswith("NN") and reading.cases[end] == LOWER
        start, chance = head, settings.modifying if modifies else 1.0
        if not reading.hyphen(head - 1):  # no name starts after a hyphen
            yield Candidate(start, end, chance=chance, head=head)
        while head - start < settings.phrase_reach and start > 0:
            if reading.hyphen(start - 1) and reading.words[start - 2][-1].isalnum():
                start -= 2
            elif reading.lower[start - 1] == "'s" and reading.cases[start - 2] == CAPITAL:
                start -= 2
                chance *= settings.adjective
            else:
                start -= 1
                chance *= _belongs(reading, start)
            if chance < settings.least_chance:
                break
            if not reading.hyphen(start - 1):
                yield Candidate(start, end, chance=chance, head=head)


def _may_be_head(reading: Reading, i: int) -> bool:
    word, grammar = reading.lower[i], reading.grammar
    if len(word) < 2 or word in grammar.closed or word.endswith("."):
        return False
    gerund = reading.tags[i] == "VBG" and reading.tags[i - 1].startswith(("NN", "JJ"))
    gerund = gerund and not reading.tags[i + 1].startswith(("DT", "NNP", "JJ", "PRP", "CD"))
    rare = (
        not (grammar.commonness(word) or grammar.is_past(word))
        and not word.endswith(grammar.gerund_endings + grammar.adverb_endings)
        and not reading.hyphen(i + 1)
        and not (reading.tags[i] == "JJ" and reading.tags[i + 1].startswith(("NN", "JJ")))
    )
    return is_noun(reading, i) or gerund or rare and reading.cases[i - 1] != NUMBER


def _belongs(reading: Reading, i: int) -> float:
    """The chance that word `i` belongs to the term that follows it."""
    word, tag, grammar = reading.lower[i], reading.tags[i], reading.grammar
    settings = grammar.finders
    if reading.cases[i] == CAPITAL:
        return settings.noun
    if reading.cases[i] != LOWER or word in grammar.closed or len(word) < 2:
        return 0.0
    level = grammar.commonness(word)
    if tag in ("VBN", "VBD", "VBG") or grammar.is_past(word):
        # "Morphine-induced" ends a name before it, and "supervised" is part of the one after it.
        opens = not reading.tags[i - 1].startswith(("PRP", "VB", "AUX", "RB", "NN"))
        if not opens or reading.hyphen(i - 1):
            return 0.0
        return settings.adjective if level < EVERYDAY else settings.qualifier
    if tag in ("VB", "VBP") and word in reading.lexicon.nouns:  # "related to pattern recognition"
        return settings.plural
    if tag.startswith("NN"):
        return settings.plural if word != grammar.singular(word) else settings.noun
    if not tag.startswith("JJ") and level:
        return 0.0
    if level > EVERYDAY + 2:
        return settings.qualifier
    graded = word in reading.lexicon.qualifiers and level >= FAMILIAR
    return settings.adjective if graded or level > EVERYDAY else settings.rare_adjective
