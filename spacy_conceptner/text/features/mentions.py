"""From a document to its mentions: candidates of one kind, each with its relations and context."""

from collections.abc import Callable

from ..candidates.registry import find_candidates
from ..candidates.terms import abbreviations, term_name
from ..reading import Reading
from ..tags import NOUN_TAGS, PRONOUN_TAGS
from .aliases import abbreviated_terms, full_names, kinship
from .by_order import OrderRelations
from .by_parse import ParseRelations
from .context import context
from .examples import OrderContexts, ParseContexts, spelling_features
from .mention import Mention
from .relation import IS_A, Relations, designates, relation
from .spans import describe
from .spelling import COMMON_WORD, HEAD, HONORIFIC, clues


def relations_of(reading: Reading) -> Relations:
    parse = reading.document.parse
    return ParseRelations(reading, parse) if parse else OrderRelations(reading)


def nouns(reading: Reading) -> list[Mention]:
    """Common nouns and pronouns that have a relation: the instances of any seed.

    The text is the noun in the singular, after up to two words that modify it.
    """
    relations, found = relations_of(reading), []
    for i in reading.tagged(NOUN_TAGS | PRONOUN_TAGS):
        if held := relations.of(i, i + 1):
            text = reading.noun_phrases(i)[-1] if reading.tags[i] in NOUN_TAGS else reading.lower[i]
            found.append(Mention(i, i + 1, text, text, held, []))
    return found


def names(reading: Reading) -> list[Mention]:
    """Name candidates with mended boundaries. A title or a head word counts as IsA."""
    relations, found = relations_of(reading), []
    candidates = find_candidates("names", reading)
    texts = [reading.document.text(start, end) for start, end, *_ in candidates]
    full = full_names(reading, candidates, texts)
    common = abbreviated_terms(reading, candidates, texts) - full.keys()
    kin = kinship(reading, texts, full)
    for (start, end, title, *_), text in zip(candidates, texts, strict=True):
        held = [*clues(text, reading.lexicon), *relations.of(start, end)]
        held += designates(reading, start, end)
        if text in common:
            held.insert(0, COMMON_WORD)
        if title:
            held.append(HONORIFIC if title in reading.grammar.honorifics else relation(IS_A, title))
        around = context(reading, start, end, title) + kin[text]
        found.append(
            Mention(start, end, text, full.get(text, text), list(dict.fromkeys(held)), around)
        )
    return found


def spans(reading: Reading) -> list[Mention]:
    """The default method's candidates for names with a capital. They may overlap."""
    return describe(reading, relations_of(reading), find_candidates("spans", reading))


def phrases(reading: Reading) -> list[Mention]:
    """The same with the noun phrases in lower case, for seeds that have a `lowercase` type."""
    return describe(reading, relations_of(reading), find_candidates("phrases", reading))


def terms(reading: Reading) -> list[Mention]:
    """Candidates for lower-case names. The text is their tokens up to the head, spaced."""
    relations, found = relations_of(reading), []
    short = abbreviations(reading)
    for term in find_candidates("terms", reading):
        start, end, head = term.start, term.end, term.end - 1 if term.head is None else term.head
        name = term_name(reading.words[head], reading.grammar)
        name = short.get(name, name)
        held = [relation(HEAD, name), *relations.of(head, end)]
        around = context(reading, start, end)
        if start < head:
            around.append(f"After({reading.lower[head - 1]})")
        found.append(
            Mention(start, end, " ".join(reading.words[start : head + 1]), name, held, around)
        )
    return found


def chunks(reading: Reading) -> list[Mention]:
    """The paper's candidates: runs of proper nouns, with no mending of their boundaries."""
    relations, found = relations_of(reading), []
    for start, end, *_ in find_candidates("chunks", reading):
        text = reading.document.text(start, end)
        found.append(Mention(start, end, text, text, relations.of(start, end), []))
    return found


def examples(reading: Reading) -> list[Mention]:
    """Name candidates with Collins and Singer's features. `relations` holds those of the spelling.

    Only those that have a context are examples in the paper's sense.
    """
    parse, found = reading.document.parse, []
    contexts = ParseContexts(reading, parse) if parse else OrderContexts(reading)
    candidates = find_candidates("names", reading)
    texts = [reading.document.text(start, end) for start, end, *_ in candidates]
    full = full_names(reading, candidates, texts)
    for (start, end, title, *_), text in zip(candidates, texts, strict=True):
        first = start - bool(title)
        spelling = spelling_features(text, reading.grammar, reading.document.text(first, start))
        found.append(
            Mention(start, end, text, full.get(text, text), spelling, contexts.of(first, end))
        )
    return found


# The kinds of mention. Stored models and repositories refer to them by these names.
KINDS: dict[str, Callable[[Reading], list[Mention]]] = {
    "nouns": nouns,
    "names": names,
    "terms": terms,
    "spans": spans,
    "phrases": phrases,
    "chunks": chunks,
    "examples": examples,
}
