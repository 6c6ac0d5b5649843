"""The one place that decides a span's label, in training and in tagging."""

from collections.abc import Callable, Iterable, Sequence, Set
from dataclasses import dataclass, field
from operator import itemgetter

from spacy_conceptner.text.document import Document
from spacy_conceptner.text.lexicon import Lexicon
from .decision import Cause, Correction, Decision
from .known_matches import is_longer_name, is_used_as_name
from .known_names import Match
from .labeller import Label
from .overrides import NO_LABEL, Corrections, Overrides


@dataclass
class Decisions:
    spans: list[Decision]  # in order, and without overlaps
    dropped: list[Decision] = field(default_factory=list)

    def drop(self, cause: Cause, test: Callable[[Decision], bool]) -> None:
        self.dropped += [span._replace(cause=cause) for span in self.spans if test(span)]
        self.spans = [span for span in self.spans if not test(span)]


def decide(
    document: Document,
    proposals: list[Decision],
    overrides: Overrides,
    lexicon: Lexicon,
    *,
    background: Sequence[Decision] = (),
    breaks: Set[int] = frozenset(),
    threshold: float = 0.0,
) -> Decisions:
    """The final spans, and those that were dropped, each with its cause.

    `background` has the spans that an earlier tagger of the model gave to background classes, and
    `breaks` the words that open a sentence. The words are read only if there are overrides.
    """

    def crosses(span: Decision | Match) -> bool:
        return not breaks.isdisjoint(range(span.start + 1, span.end))

    def is_improbable(span: Decision) -> bool:
        return (span.probability or 0) < threshold

    result = Decisions(proposals)
    if threshold:
        result.drop(Cause.BELOW_THRESHOLD, is_improbable)
    if overrides.corrections:
        _relabel(result, document, overrides.corrections)
        _add_missed(result, document, overrides.corrections)
    if matches := overrides.known.find(document.words, document.spaces):
        matches = [match for match in matches if not crosses(match)] if breaks else matches
        _add_known(result, document, matches, background, lexicon)
        if threshold:
            result.drop(Cause.BELOW_THRESHOLD, is_improbable)
    if refused := {i for span in background if span.final for i in range(span.start, span.end)}:
        result.drop(Cause.REFUSED, lambda span: not refused.isdisjoint(range(*span[:2])))
    if breaks:
        result.drop(Cause.CROSSES_SENTENCES, crosses)
    return result


def decided_labels(
    document: Document, labels: list[Label], overrides: Overrides, lexicon: Lexicon
) -> list[Label]:
    """`decide` for a training corpus, which keeps no reasons."""
    if not overrides:
        return labels
    decided = decide(document, [Decision(*label) for label in labels], overrides, lexicon)
    return [Label(*span[:3]) for span in decided.spans]


def _relabel(result: Decisions, document: Document, corrections: Corrections) -> None:
    spans = []
    for span in result.spans:
        text = document.text(span.start, span.end)
        right = corrections.changed.get((text, span.label or NO_LABEL))
        if right is None:
            spans.append(span)
            continue
        why = Correction(text, [(text, span.label)], corrections.like.get(text, []))
        if right == NO_LABEL:
            result.dropped.append(Decision(*span[:4], Cause.UNCONFIRMED, None, why))
        else:
            spans.append(Decision(span.start, span.end, right, None, Cause.CORRECTED, None, why))
    result.spans = spans


def _add_missed(result: Decisions, document: Document, corrections: Corrections) -> None:
    """A name that the proofreader added replaces only unsure spans, and the names within it."""
    if not (matches := corrections.added.find(document.words, document.spaces)):
        return
    spans, gone = result.spans, [it for it in result.dropped if it.cause is Cause.UNCONFIRMED]
    owners, former, added, beaten = _owners(spans), _owners(gone), [], set()
    for start, end, name in matches:
        rivals = {owners[i] for i in range(start, end) if i in owners}
        if all(spans[n].label is None or _is_within(spans[n], start, end) for n in rivals):
            before = [spans[n] for n in rivals]
            before += [gone[n] for n in {former[i] for i in range(start, end) if i in former}]
            was = [(document.text(*it[:2]), _first_label(it)) for it in _in_order(before)]
            why = Correction(name.text, was, corrections.like.get(name.text, []))
            added.append(Decision(start, end, name.label, None, Cause.CORRECTED, None, why))
            beaten |= rivals
    result.spans = _in_order([span for n, span in enumerate(spans) if n not in beaten] + added)


def _add_known(
    result: Decisions,
    document: Document,
    matches: list[Match],
    background: Sequence[Decision],
    lexicon: Lexicon,
) -> None:
    """A gazetteer name stands unless a longer name holds it, as "React Native" holds "React".

    One that is also an ordinary word needs its context. Where that says nothing, the tagger must
    have found it too.
    """
    found = [*background, *result.spans]
    owners = _owners(found)
    standing: list[Decision] = []
    held: list[tuple[Decision, int]] = []
    beaten: set[int] = set()
    for match in matches:
        start, end, name = match
        first = found[owners[start]] if start in owners else None
        is_same = first is not None and first.start == start and first.end == end
        # A tagger that agrees takes nothing from the name's probability, nor the name from its.
        agreed = first.probability if first and is_same and first.label == name.label else None
        decision = Decision(start, end, name.label, max(name.sure, agreed or 0), Cause.KNOWN, name)
        if name.needs_context:
            is_name = is_used_as_name(document, match, lexicon)
            if is_same and is_name is False:
                beaten.add(owners[start])
            if not (is_same if is_name is None else is_name):
                result.dropped.append(decision._replace(label=None, cause=Cause.ORDINARY_WORD))
                continue
        if first and not is_same and is_longer_name(document, Label(*first[:3]), match, lexicon):
            held.append((decision, owners[start]))
        else:
            standing.append(decision)
            beaten.update(owners[i] for i in range(start, end) if i in owners)
    # A longer name that cuts another known name does not stand either.
    standing += [decision for decision, holder in held if holder in beaten]
    own = list(enumerate(result.spans, len(background)))
    result.dropped += [Decision(*it[:4], Cause.OVERLAPS_KNOWN) for n, it in own if n in beaten]
    result.spans = _in_order([span for n, span in own if n not in beaten] + standing)


def _owners(spans: Sequence[Decision]) -> dict[int, int]:
    """By word, the number of the span that has it."""
    return {i: number for number, span in enumerate(spans) for i in range(span.start, span.end)}


def _in_order(spans: Iterable[Decision]) -> list[Decision]:
    return sorted(spans, key=itemgetter(0))


def _is_within(span: Decision, start: int, end: int) -> bool:
    return start <= span.start and span.end <= end and span.end - span.start < end - start


def _first_label(span: Decision) -> str | None:
    return span.correction.was[0][1] if span.correction else span.label
