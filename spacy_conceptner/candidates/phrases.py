"""Names that need no capital: a noun, alone and with more and more of the words before it."""

from collections.abc import Iterator

from ..text import english
from ..text.casing import CAPITAL, LOWER, NUMBER
from ..text.general import EVERYDAY, FAMILIAR, commonness
from ..text.reading import Reading
from .finder import Candidate
from .terms import is_noun, suffix_length

# How likely a word before a term is to belong to it.
JOINED, NOUN, PLURAL, RARE_ADJECTIVE, ADJECTIVE, QUALIFIER = 1.0, 0.75, 0.3, 0.75, 0.4, 0.15
# How likely a term is to be a name where it modifies another noun: "rock musicians".
MODIFYING = 0.6
LEAST = 0.12
REACH = 6


def find_phrases(reading: Reading) -> Iterator[Candidate]:
    for head in [i for i, kind in enumerate(reading.cases) if kind == LOWER]:
        if not _may_be_head(reading, head):
            continue
        end = head + 1 + suffix_length(reading, head + 1)
        modifies = reading.tags[end].startswith("NN") and reading.cases[end] == LOWER
        start, chance = head, MODIFYING if modifies else 1.0
        if not _is_tied(reading, head):
            yield Candidate(start, end, chance=chance, head=head)
        while head - start < REACH and start > 0:
            if reading.hyphen(start - 1) and reading.words[start - 2][-1].isalnum():
                start -= 2
                chance *= JOINED
            elif reading.lower[start - 1] == "'s" and reading.cases[start - 2] == CAPITAL:
                start -= 2
                chance *= ADJECTIVE
            else:
                start -= 1
                chance *= _belongs(reading, start)
            if chance < LEAST:
                break
            if not _is_tied(reading, start):
                yield Candidate(start, end, chance=chance, head=head)


def _is_tied(reading: Reading, i: int) -> bool:
    """Whether a name cannot start here, since a hyphen ties the word to the one before."""
    return reading.hyphen(i - 1)


def _may_be_head(reading: Reading, i: int) -> bool:
    word = reading.lower[i]
    if len(word) < 2 or word in english.closed() or word.endswith("."):
        return False
    gerund = reading.tags[i] == "VBG" and reading.tags[i - 1].startswith(("NN", "JJ"))
    gerund = gerund and not reading.tags[i + 1].startswith(("DT", "NNP", "JJ", "PRP", "CD"))
    rare = not commonness(word) and not english.is_past(word) and not word.endswith(("ing", "ly"))
    rare = (
        rare
        and not reading.hyphen(i + 1)
        and not (reading.tags[i] == "JJ" and reading.tags[i + 1].startswith(("NN", "JJ")))
    )
    return is_noun(reading, i) or gerund or rare and reading.cases[i - 1] != NUMBER


def _belongs(reading: Reading, i: int) -> float:
    word, tag = reading.lower[i], reading.tags[i]
    if reading.cases[i] == CAPITAL:
        return NOUN
    if reading.cases[i] != LOWER or word in english.closed() or len(word) < 2:
        return 0.0
    level = commonness(word)
    if tag in ("VBN", "VBD", "VBG") or english.is_past(word):
        # "Morphine-induced" ends a name before it, and "supervised" is part of the one after it.
        opens = not reading.tags[i - 1].startswith(("PRP", "VB", "AUX", "RB", "NN"))
        if not opens or reading.hyphen(i - 1):
            return 0.0
        return ADJECTIVE if level < EVERYDAY else QUALIFIER
    if tag in ("VB", "VBP") and word in reading.lexicon.nouns:  # "related to pattern recognition"
        return PLURAL
    if tag.startswith("NN"):
        return PLURAL if word != english.singular(word) else NOUN
    if not tag.startswith("JJ") and level:
        return 0.0
    if level > EVERYDAY + 2:
        return QUALIFIER
    graded = word in reading.lexicon.qualifiers and level >= FAMILIAR
    return ADJECTIVE if graded or level > EVERYDAY else RARE_ADJECTIVE
