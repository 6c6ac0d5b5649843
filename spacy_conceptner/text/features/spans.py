"""The default method's mentions: overlapping candidates, each with all its features."""

from bisect import bisect_left

from ..acronyms import AFTER_ACRONYM, is_acronym, may_abbreviate
from ..candidates.finder import Candidate
from ..candidates.rivals import leading, spans_term, weigh_rivals
from ..casing import LOWER, has_digit
from ..document import letter_positions
from ..grammar import FAMILIAR
from ..lexicon import Lexicon
from ..reading import Reading
from ..tags import NOUN_TAGS
from ..traits import SENTENCE_END
from .aliases import abbreviated_terms, full_names, kinship
from .context import context
from .lists import find_lists, in_brackets, kind_of_items, summed_up_as
from .mention import Mention
from .relation import AMONG, IS_A, ITEM, MODIFIES, STATED, WITH, Relations, designates, relation
from .spelling import COMMON_WORD, HEAD, HONORIFIC, clues, head_word, name_key

# How many of the nouns before a name in its sentence say what the sentence is about.
NEAR = 3
QUOTES = ('"', "'")

_AFTER_NAMES = frozenset({"®", "™", *QUOTES})


def describe(reading: Reading, relations: Relations, found: list[Candidate]) -> list[Mention]:
    spans = weigh_rivals(reading, found)
    texts = {span: reading.document.text(span.start, span.end) for span in spans}
    named = [span for span in spans if not spans_term(reading, span)]
    first = capitals = leading(reading, named)
    written = [texts[span] for span in capitals]
    full = full_names(reading, capitals, written)
    common = abbreviated_terms(reading, capitals, written)
    kin = kinship(reading, written, full)
    if len(named) < len(spans):
        first = leading(reading, spans)
        full |= _abbreviations(reading, first, texts)
    common -= full.keys()

    mentions, nouns = {}, _Nouns(reading)
    for span, text in texts.items():
        start, end, title, chance, _ = span
        plain = _given_name_first(reading, span, text) if "," in text else text
        held = _relations(reading, relations, span, plain)
        if text in common:
            held.insert(0, COMMON_WORD)
        around = context(reading, start, end, title)
        around += kin.get(text, ())
        name = full.get(text) or _name(reading, span, plain)
        mentions[span] = Mention(start, end, text, name, held, around, chance)
    _share_within_lists(reading, first, mentions)
    for mention in mentions.values():
        mention.context.extend(nouns.near(mention.start))
        if len(mention.relations) > 1:
            mention.relations[:] = dict.fromkeys(mention.relations)
    return list(mentions.values())


def _given_name_first(reading: Reading, span: Candidate, text: str) -> str:
    """The spelling by which a name is typed and pooled: "Ann Lee" for "Lee, Ann"."""
    if reading.name_commas.isdisjoint(range(span.start, span.end)):
        return text
    surname, _, given = text.partition(",")
    return f"{given.strip()} {surname.strip()}"


def _name(reading: Reading, span: Candidate, text: str) -> str:
    """The spelling that a span is pooled under. `spelling.is_term` relies on its case."""
    if spans_term(reading, span):
        return reading.grammar.singular(text.lower())
    if text.islower():
        return text.title() if text in reading.lexicon.title_cased else text.upper()
    return text


def _abbreviations(
    reading: Reading, spans: list[Candidate], texts: dict[Candidate, str]
) -> dict[str, str]:
    """The term that each acronym stands for, from "renal failure (RF)"."""
    found = {}
    for long, short in zip(spans, spans[1:], strict=False):
        if spans_term(reading, long) and reading.lower[long.end : short.start] == ["("]:
            acronym, words = texts[short], reading.lower[long.start : long.end]
            closed = reading.lower[short.end] in AFTER_ACRONYM
            if closed and is_acronym(acronym) and may_abbreviate(acronym, words):
                found[acronym] = _name(reading, long, texts[long])
    return found


def _relations(reading: Reading, relations: Relations, span: Candidate, text: str) -> list[str]:
    start, end, term = span.start, span.end, spans_term(reading, span)
    before = reading.lower[start - 1]
    if term:
        assert span.head is not None
        heads = reading.noun_phrases(span.head)[: span.head - start]
        held = [relation(HEAD, phrase) for phrase in heads] + relations.of(span.head, end)
        held = [r for r in held if not r.startswith("Has_AMod") or r[9:-1] not in text.lower()]
    else:
        held = reading.lexicon.memo(_own_clues)[text] + relations.of(start, end)
        held += designates(reading, start, end)
    if before in (",", ";") and in_brackets(reading, start):
        # A parser takes each part of "the software (Acme, Chicago, IL)" for the software.
        held = [r for r in held if r.startswith((HEAD, "Form"))]
    if nouns := _called(reading, start, end, term):
        held += [STATED, *(relation(IS_A, noun) for noun in nouns)]
    # "The Jsoup library" is Jsoup, and "a Java library" or "my Java library" is not Java.
    if (nouns := _modified(reading, end)) and (
        before == "the"
        or before not in (reading.grammar.determiners | reading.grammar.possessive_pronouns)
    ):
        held += [relation(MODIFIES, noun) for noun in nouns]
    if span.title:
        honorific = span.title in reading.grammar.honorifics
        held.append(HONORIFIC if honorific else relation(IS_A, span.title))
    return held


def _own_clues(text: str, lexicon: Lexicon) -> list[str]:
    return [] if text.islower() else clues(text, lexicon) or _head(text, lexicon)


def _head(text: str, lexicon: Lexicon) -> list[str]:
    """Head(noun) for a noun that the grammar knows, though the corpus has it only in names."""
    words = text.lower().split()
    head = head_word(words, lexicon.grammar)
    if (
        len(words) > 1
        and lexicon.grammar.commonness(head) >= FAMILIAR
        and words[0] not in lexicon.given_names
    ):
        return [relation(HEAD, lexicon.grammar.singular(head))]
    return []


def _called(reading: Reading, start: int, end: int, term: bool) -> list[str]:
    """The nouns of "the album X", "a tool called X", "X (software)" and "X and other bands"."""
    words, tags, cases = reading.padded_lower, reading.padded_tags, reading.cases
    i = start - 2 if words[start - 1] in QUOTES else start - 1
    if words[i] in reading.grammar.naming_verbs:
        i -= 1 + (words[i - 1] == ",")
    elif term:
        i = -1
    nouns = summed_up_as(reading, end)
    bracketed = words[end] == "(" and words[end + 2] == ")"
    for j in (i, end + 1) if bracketed else (i,):
        if tags[j] in NOUN_TAGS and cases[j] == LOWER:
            nouns += reading.noun_phrases(j)
    return nouns


def _modified(reading: Reading, end: int) -> list[str]:
    """The last noun of "the Stata 10.0 statistical software", after the name and its version."""
    i, last = end, None
    while i < end + 5:
        word, tag = reading.padded_lower[i], reading.padded_tags[i]
        if tag in NOUN_TAGS and reading.cases[i] == LOWER:
            last = i if word != "version" else last
        elif last is not None or not (tag == "JJ" or word in _AFTER_NAMES or has_digit(word)):
            break
        i += 1
    if last is None or reading.grammar.singular(reading.lower[last]) != reading.lower[last]:
        return []  # "Android apps" are apps for Android
    return reading.noun_phrases(last)[: last - end + 1]


def _share_within_lists(
    reading: Reading, spans: list[Candidate], mentions: dict[Candidate, Mention]
) -> None:
    """Add the list's noun to each item's relations, and its neighbours to its context."""
    for listed in find_lists(reading, spans):
        nouns, items = kind_of_items(reading, listed), [mentions[span] for span in listed]
        kinds = [relation(AMONG, noun) for noun in nouns]
        # What "such as" says of the first item holds for all.
        kinds += [r for noun in nouns if (r := relation(IS_A, noun)) in items[0].relations]
        others = [relation(WITH, name_key(item.name)) for item in items]
        for i, item in enumerate(items):
            item.relations.extend(kinds)
            item.context.extend([ITEM, *others[max(i - 2, 0) : i], *others[i + 1 : i + 3]])


def _near(noun: str, lexicon: Lexicon) -> str:
    return f"Near({lexicon.grammar.singular(noun)})"


class _Nouns:
    """A document's common nouns, each with the start of its sentence."""

    def __init__(self, reading: Reading) -> None:
        lower, cases = reading.lower, reading.cases
        self.ends = letter_positions(SENTENCE_END, reading.roles)
        self.places = [i for i in reading.tagged(NOUN_TAGS) if cases[i] == LOWER]
        self.features = reading.lexicon.memo(_near).of([lower[i] for i in self.places])

    def near(self, start: int) -> list[str]:
        sentence = bisect_left(self.ends, start)
        first = bisect_left(self.places, self.ends[sentence - 1] if sentence else 0)
        last = bisect_left(self.places, start, first)
        return self.features[max(first, last - NEAR) : last]
