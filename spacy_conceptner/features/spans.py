"""The default method's mentions: rival spans, each with all that the text says of it."""

from bisect import bisect_left
from collections import defaultdict
from itertools import compress, count

from ..candidates.finder import Candidate
from ..candidates.rivals import is_term, leading, weigh_rivals
from ..text import english
from ..text.casing import LOWER, has_digit
from ..text.document import SENTENCE_ENDS
from ..text.general import FAMILIAR, commonness
from ..text.lexicon import Lexicon
from ..text.memo import Memo
from ..text.reading import Reading
from ..text.tags import NOUN_TAGS
from .aliases import abbreviated_terms, full_names, kinship
from .context import context
from .lists import find_lists, in_brackets, kind_of_items, summed_up_as
from .mention import Mention
from .relation import AMONG, IS_A, ITEM, MODIFIES, STATED, WITH, Relations, designates, relation
from .spelling import COMMON_WORD, HEAD, HONORIFIC, clues, head_word, name_key

# How many of the nouns before a name in its sentence say what the sentence is about.
NEAR = 3
QUOTES = ('"', "'")

_NEAR_FEATURES: Memo[str, str] = Memo(lambda noun: f"Near({english.singular(noun)})")


def describe(reading: Reading, relations: Relations, found: list[Candidate]) -> list[Mention]:
    spans = weigh_rivals(reading, found)
    texts = {span: reading.document.text(span.start, span.end) for span in spans}
    names = {span: _name(reading, span, text) for span, text in texts.items()}
    named = [span for span in spans if not is_term(reading, span)]
    capitals = leading(named)
    written = [texts[span] for span in capitals]
    full = full_names(reading, capitals, written)
    common = abbreviated_terms(reading, capitals, written) - full.keys()
    kin = kinship(written, full)
    first = leading(spans) if len(named) < len(spans) else capitals
    full |= _abbreviations(reading, first, names)
    names = {span: full.get(texts[span], name) for span, name in names.items()}

    held = {span: _relations(reading, relations, span, texts[span]) for span in spans}
    around = _share_within_lists(reading, first, names, held)
    nouns = _Nouns(reading)
    mentions = []
    for span, text in texts.items():
        if text in common and text not in full:
            held[span].insert(0, COMMON_WORD)
        features = context(reading, span.start, span.end, span.title) + kin.get(text, [])
        features += around.get(span, []) + nouns.near(span.start)
        unique = list(dict.fromkeys(held[span]))
        mentions.append(
            Mention(span.start, span.end, text, names[span], unique, features, span.chance)
        )
    return mentions


def _name(reading: Reading, span: Candidate, text: str) -> str:
    """A term is pooled in lower case and in the singular. Any other name has a capital."""
    if is_term(reading, span):
        return english.singular(text.lower())
    if text.islower():
        return text.title() if text in reading.lexicon.title_cased else text.upper()
    return text


def _abbreviations(
    reading: Reading, spans: list[Candidate], names: dict[Candidate, str]
) -> dict[str, str]:
    """The term that each acronym stands for, from "renal failure (RF)"."""
    found = {}
    for long, short in zip(spans, spans[1:], strict=False):
        if is_term(reading, long) and reading.lower[long.end : short.start] == ["("]:
            acronym = reading.document.text(short.start, short.end)
            initials = {word[0] for word in reading.lower[long.start : long.end]}
            closed = reading.lower[short.end] in (")", ",", ";")
            if closed and sum(map(str.isupper, acronym)) > 1 and acronym[0].lower() in initials:
                found[acronym] = names[long]
    return found


def _relations(reading: Reading, relations: Relations, span: Candidate, text: str) -> list[str]:
    start, end = span.start, span.end
    if is_term(reading, span):
        assert span.head is not None
        heads = reading.noun_phrases(span.head)[: span.head - start]
        held = [relation(HEAD, phrase) for phrase in heads] + relations.of(span.head, end)
        held = [r for r in held if not r.startswith("Has_AMod") or r[9:-1] not in text.lower()]
    else:
        held = reading.lexicon.memo(_own_clues)[text] + relations.of(start, end)
        held += designates(reading, start, end)
    if reading.lower[start - 1] in (",", ";") and in_brackets(reading, start):
        # A parser takes each part of "the software (Acme, Chicago, IL)" for the software.
        held = [r for r in held if r.startswith((HEAD, "Form"))]
    if nouns := _called(reading, span):
        held += [STATED, *(relation(IS_A, noun) for noun in nouns)]
    # "The Jsoup library" is Jsoup, and "a Java library" or "my Java library" is not Java.
    before = reading.lower[start - 1]
    if before == "the" or before not in english.words("determiners", "possessive_pronouns"):
        held += [relation(MODIFIES, noun) for noun in _modified(reading, end)]
    if span.title:
        honorific = span.title in english.words("honorifics")
        held.append(HONORIFIC if honorific else relation(IS_A, span.title))
    return held


def _own_clues(text: str, lexicon: Lexicon) -> list[str]:
    return [] if text.islower() else clues(text, lexicon) or _head(text, lexicon)


def _head(text: str, lexicon: Lexicon) -> list[str]:
    """A small corpus may have "university" only with a capital. General English knows the word."""
    words = text.lower().split()
    head = head_word(words)
    if len(words) > 1 and commonness(head) >= FAMILIAR and words[0] not in lexicon.given_names:
        return [relation(HEAD, english.singular(head))]
    return []


def _called(reading: Reading, span: Candidate) -> list[str]:
    """From "the album X", "a tool called X", "X (software)" and "X and other bands"."""
    i = span.start - 1
    i -= reading.word(i) in QUOTES
    if reading.word(i) in english.words("naming_verbs"):
        i -= 1 + (reading.word(i - 1) == ",")
    elif is_term(reading, span):
        i = -1
    nouns = summed_up_as(reading, span.end)
    for j in (i, span.end + 1):
        noun = reading.tag(j) in NOUN_TAGS and reading.cases[j] == LOWER
        if noun and (j == i or reading.word(j - 1) + reading.word(j + 1) == "()"):
            nouns += reading.noun_phrases(j)
    return nouns


def _modified(reading: Reading, end: int) -> list[str]:
    """The last noun of "the Stata 10.0 statistical software", after the name and its version."""
    i, last = end, None
    while i < end + 5:
        if reading.tag(i) in NOUN_TAGS and reading.cases[i] == LOWER:
            last = i if reading.lower[i] != "version" else last
        elif last is not None or not (
            reading.tag(i) == "JJ"
            or reading.word(i) in ("®", "™", *QUOTES)
            or has_digit(reading.word(i))
        ):
            break
        i += 1
    if last is None or english.singular(reading.lower[last]) != reading.lower[last]:
        return []  # "Android apps" are apps for Android
    return reading.noun_phrases(last)[: last - end + 1]


def _share_within_lists(
    reading: Reading,
    spans: list[Candidate],
    names: dict[Candidate, str],
    held: dict[Candidate, list[str]],
) -> dict[Candidate, list[str]]:
    """Add the list's noun to each item's relations. The result has each item's neighbours."""
    around: dict[Candidate, list[str]] = defaultdict(list)
    for items in find_lists(reading, spans):
        nouns = kind_of_items(reading, items)
        kinds = [relation(AMONG, noun) for noun in nouns]
        # What "such as" says of the first item holds for all.
        kinds += [r for noun in nouns if (r := relation(IS_A, noun)) in held[items[0]]]
        for i, item in enumerate(items):
            held[item] += kinds
            others = items[max(i - 2, 0) : i] + items[i + 1 : i + 3]
            around[item] += [ITEM] + [relation(WITH, name_key(names[other])) for other in others]
    return around


class _Nouns:
    """A document's common nouns, each with the start of its sentence."""

    def __init__(self, reading: Reading) -> None:
        lower, cases = reading.lower, reading.cases
        self.ends = list(compress(count(), map(SENTENCE_ENDS.__contains__, lower)))
        self.places = [i for i in reading.tagged(NOUN_TAGS) if cases[i] == LOWER]
        self.features = _NEAR_FEATURES.of(map(lower.__getitem__, self.places))

    def near(self, start: int) -> list[str]:
        sentence = bisect_left(self.ends, start)
        first = bisect_left(self.places, self.ends[sentence - 1] if sentence else 0)
        last = bisect_left(self.places, start)
        return self.features[max(first, last - NEAR) : last]
