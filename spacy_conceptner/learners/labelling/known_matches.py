"""Deciding whether a gazetteer match in a text really is that name."""

from spacy_conceptner.text.casing import CAPITAL, case, opens_sentence
from spacy_conceptner.text.document import Document
from spacy_conceptner.text.lexicon import Lexicon
from .known_names import Match
from .labeller import Label, is_background


def is_longer_name(document: Document, span: Label, match: Match, lexicon: Lexicon) -> bool:
    """Of the background's spans, "Michael Jordan" is one, and "Senior Python Developer" is not."""
    if span.label is None or span.end < match.end:
        return False
    name = match.name
    if (
        name.is_placed
        and document.text(span.start, span.end) in name.before + name.text + name.after
    ):
        return False  # these very words were judged: "The Beatles" is "Beatles"
    around = document.words[span.start : match.start] + document.words[match.end : span.end]
    return not is_background(span.label) or any(
        word.isalpha() and word.lower() not in lexicon.ordinary for word in around
    )


def is_used_as_name(document: Document, match: Match, lexicon: Lexicon) -> bool | None:
    """True in "we use Go" and "Go is fast", False in "Go to our page", None if it does not show."""

    def has_telling_capital(i: int) -> bool:
        inside = 0 <= i < len(document.words)
        return inside and case(document.words[i]) == CAPITAL and not opens_sentence(document, i)

    start, end, _ = match
    if any(map(has_telling_capital, range(start, end))):
        in_heading = has_telling_capital(start - 1) or has_telling_capital(end)
        return None if in_heading else True
    if case(document.words[start]) != CAPITAL:
        return None
    # It opens a sentence. The next word, after any adverb, tells a subject from a verb.
    grammar = lexicon.grammar
    after = (word.lower() for word in document.words[end : end + 2])
    following = next(
        (w for w in after if w not in grammar.adverbs and not w.endswith(grammar.adverb_endings)),
        "",
    )
    if following in grammar.prepositions | grammar.determiners | grammar.pronouns:
        return False
    return following in grammar.auxiliaries | grammar.possessive_marks or None
