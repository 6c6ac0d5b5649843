"""Sentences as a function gets them, and the checks of the spans that it returns."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Set
from functools import partial
from itertools import pairwise
from numbers import Integral
from typing import Any

from spacy_conceptner.errors import ConceptnerError
from spacy_conceptner.formats.answers import Answers, Entry, LabelledSentence, Skip
from spacy_conceptner.formats.answers.lines import tidy
from .choosing import SentenceChooser
from .loop import SAVED, Asked
from .questions import Questions
from .sentences import SentenceQuestion

# The chooser learns from the answers after this many sentences, which takes a few seconds.
ROUND = 25

# From a sentence to its right spans, or to None for a skip.
Annotate = Callable[[dict[str, Any]], Iterable[Mapping[str, Any]] | None]
LabelledSpan = tuple[int, int, str]

_KEYS = ("start", "end", "label")


class SentenceSource:
    round = ROUND

    def __init__(
        self,
        questions: Questions,
        model: str | None = None,
        given_types: Collection[str] | None = None,
        saves_skips: bool = False,
    ) -> None:
        """`model` names the chat model or tagger that answers.

        `given_types` are those that it can give, if not all. A sentence says nothing of the others.
        """
        self.chooser, self.types = SentenceChooser(questions), questions.names.types
        self.model, self.saves_skips = model, saves_skips
        self.given_types = self.types if given_types is None else given_types

    def ranked(self, answers: Answers, asked: Set[str]) -> Iterator[Asked]:
        """The sentences whose skips were saved in an earlier review come last."""
        skipped = answers.skipped(by_model=True) if self.saves_skips else set()
        later = []
        for question in self.chooser.ranked(answers, asked):
            if skipped and tidy(question.text) in skipped:
                later.append(question)
            elif question.text not in answers.labelled:
                yield self._asked(question)
        yield from (self._asked(question) for question in later if question.text not in asked)

    def _asked(self, question: SentenceQuestion) -> Asked:
        spans = as_dicts(question.spans)
        shown = {"id": question.id, "text": question.text, "spans": spans}
        return Asked(question.text, shown, partial(self._entries, question))

    def _entries(self, question: SentenceQuestion, reply: object) -> list[Entry]:
        if reply is None:
            return [Skip(tidy(question.text), model=self.model)] if self.saves_skips else []
        spans = checked_spans(reply, question.text, self.types)
        types = tuple(label for label in self.types if label in self.given_types)
        return [LabelledSentence(question.text, spans, question.id, self.model, types)]


def as_dicts(spans: Iterable[LabelledSpan]) -> list[dict[str, Any]]:
    return [dict(zip(_KEYS, span, strict=True)) for span in spans]


def checked_spans(reply: Any, text: str, types: list[str]) -> tuple[LabelledSpan, ...]:
    """The spans in the order of the text, without repeats and without spaces at their edges."""

    def fault(what: str, fix: str) -> ConceptnerError:
        return ConceptnerError(f"For {text!r}, `annotate` returned {what}. {fix} {SAVED}")

    example = f"{{'start': 0, 'end': 4, 'label': {types[0]!r}}}"
    if isinstance(reply, str | bytes | Mapping) or not isinstance(reply, Iterable):
        raise fault(f"{reply!r:.200}", f"Return None to skip, or a list such as [{example}].")
    spans = set()
    for span in reply:
        if not (isinstance(span, Mapping) and all(key in span for key in _KEYS)):
            raise fault(f"the span {span!r:.200}", f"Make each span a dict such as {example}.")
        start, end, label = (span[key] for key in _KEYS)
        are_whole = all(isinstance(n, Integral) and not isinstance(n, bool) for n in (start, end))
        if not (are_whole and 0 <= start < end <= len(text)):
            raise fault(
                f"the offsets {start!r} and {end!r}",
                f"Count the characters of `text`, so that 0 <= start < end <= {len(text)}.",
            )
        if not (isinstance(label, str) and tidy(label) in types):
            raise fault(f"the label {label!r}", f"Return one of {', '.join(types)}.")
        if not (name := text[start:end].strip()):
            raise fault(f"a span of only spaces, from {start} to {end}", "Check its offsets.")
        first = text.index(name, start)
        spans.add((first, first + len(name), tidy(label)))
    for one, other in pairwise(sorted(spans)):
        if other[0] < one[1]:
            names = " and ".join(f"{text[a:b]!r} ({label})" for a, b, label in (one, other))
            raise fault(f"{names}, which overlap", "Return only one of them.")
    return tuple(sorted(spans))
