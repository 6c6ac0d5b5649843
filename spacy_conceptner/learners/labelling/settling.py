"""Merging the known names of a text with the names that a tagger found there."""

from collections.abc import Sequence

from spacy_conceptner.text.casing import CAPITAL, case, opens_sentence
from spacy_conceptner.text.document import Document, Entity
from spacy_conceptner.text.lexicon import Lexicon
from .known_names import Match
from .labeller import Label, is_background

Span = Label | Entity


def settle(
    document: Document, matches: list[Match], found: Sequence[Span], lexicon: Lexicon
) -> tuple[list[Match], set[int]]:
    """The matches that stand, and the numbers of the `found` spans that must give way.

    A match stands unless a longer name holds it, as "React Native" holds "React". One that is also
    an ordinary word needs its context. Where that says nothing, the tagger must have found it too.
    """
    owners = {i: number for number, span in enumerate(found) for i in range(span.start, span.end)}
    standing: list[Match] = []
    held: list[tuple[Match, int]] = []
    beaten: set[int] = set()
    for match in matches:
        start, end, name = match
        first = found[owners[start]] if start in owners else None
        is_same = first is not None and first.start == start and first.end == end
        if name.needs_context:
            is_name = _is_used_as_name(document, match, lexicon)
            if is_same and is_name is False:
                beaten.add(owners[start])
            if not (is_same if is_name is None else is_name):
                continue
        if first and not is_same and _is_longer_name(document, first, match, lexicon):
            held.append((match, owners[start]))
        else:
            standing.append(match)
            beaten.update(owners[i] for i in range(start, end) if i in owners)
    # A longer name that cuts another known name does not stand either.
    standing += [match for match, holder in held if holder in beaten]
    return standing, beaten


def settled_labels(
    document: Document, matches: list[Match], labels: list[Label], lexicon: Lexicon
) -> list[Label]:
    """The labels of a first learner, with the matches that stand in the place of their rivals."""
    if not matches:
        return labels
    standing, beaten = settle(document, matches, labels, lexicon)
    kept = [label for number, label in enumerate(labels) if number not in beaten]
    kept += [Label(start, end, name.label) for start, end, name in standing]
    return sorted(kept, key=lambda label: label.start)


def _is_longer_name(document: Document, span: Span, match: Match, lexicon: Lexicon) -> bool:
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


def _is_used_as_name(document: Document, match: Match, lexicon: Lexicon) -> bool | None:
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
