"""A question on a name, as the page shows it."""

from collections import Counter
from dataclasses import replace
from typing import Any

import numpy as np

from spacy_conceptner.errors import ConceptnerError
from spacy_conceptner.formats.answers import Answer, Answers, Sentence
from spacy_conceptner.formats.answers.entries import Subject
from spacy_conceptner.learners.spreading.text import Span
from spacy_conceptner.pipeline.decisions import FOREIGN
from ...inspection.survey import UNDECIDED
from ..questions import Question, Questions

# An answer by sense is stored with the sentences of at most this many of its mentions.
MOST_PLACES = 200
PROPOSED = "The model does not tag it so, but similar names or answers speak for this."
DOUBTED = "You answered so, but similar names speak against it. Is it right?"


class NameCards:
    def __init__(self, questions: Questions) -> None:
        self.questions, self.names, self.text = questions, questions.names, questions.names.text
        self._sentences: dict[Span, Sentence] = {}

    def card(
        self, answers: Answers, question: Question, entry: Answer | None = None
    ) -> dict[str, Any]:
        """With an `entry` of the log, the card is as the user left it when giving that answer."""
        name = question.name
        whole = [a for a in answers.holding if name in (a.name, a.mended) and not a.sentence]
        held = whole[-1] if whole else None
        answer = entry or held
        mended = answer.mended if answer and answer.name == name else None
        spans, chosen = question.spans, None
        if mended:
            spans = self.questions.varied(self._overlapping(name, mended)) or spans
        if entry and entry.sentence and not entry.seen:
            found = (s for s in self.mentions(name) if self.sentence(s) == entry.sentence)
            if (chosen := next(found, None)) and chosen not in spans:
                spans = [chosen, *spans[:-1]]
        label = answer.label if answer and answer.label in (*self.names.types, None) else None
        if not answer or answer.is_outdated(self.names.types):
            held, label = None, question.label
        card = self._part(answers, question._replace(label=label, spans=spans))
        card |= {"mended": mended, "chosen": spans.index(chosen) if chosen else None}
        if held and held.label == label:
            is_doubted = not held.model and name in self.questions.doubted
            card["reason"] = DOUBTED if is_doubted else answered_by(held.model)
        senses = [] if held or chosen else self.questions.senses(name)
        return card | {"senses": [self._sense(answers, sense) for sense in senses]}

    def by_sense(self, answer: Answer, places: object) -> Answer:
        """The answer for the mentions that begin at these tokens."""
        mentions = self.mentions(answer.name) if isinstance(places, list) else []
        own = [self.sentence(span) for span in mentions if span[0] in places]  # type: ignore[operator]
        if not own:
            raise ConceptnerError(
                f"The corpus has no such mention of {answer.name}. Reload the page."
            )
        return replace(answer, sentence=own[0], seen=tuple(dict.fromkeys(own)))

    def mentions(self, name: str) -> list[Span]:
        row = self.names.rows.get(name)
        return self.text.find(name) if row is None else self.names.mentions(row)

    def labelled_mentions(self, name: str) -> dict[Span, str | None]:
        """Each mention of a candidate, with the type that the model gives it."""
        if (row := self.names.rows.get(name)) is None:
            return {}
        labels = [*self.names.types, None]
        tags = self.names.tag[slice(*self.names.row.searchsorted([row, row + 1]))]
        found = [labels[tag] for tag in tags.clip(max=len(labels) - 1)]
        return dict(zip(self.names.mentions(row), found, strict=True))

    def reason(self, name: str, label: str | None) -> str:
        """The commonest reason among the name's mentions that have this label."""
        default, reasons = FOREIGN if label else UNDECIDED, self.questions.reasons
        own = (span for span, found in self.labelled_mentions(name).items() if found == label)
        counts = Counter(reasons.get(span, default) for span in own)
        if not counts:
            return PROPOSED if name in self.names.rows else UNDECIDED
        return counts.most_common(1)[0][0]

    def sentence(self, span: Span) -> Sentence:
        if span not in self._sentences:
            self._sentences[span] = self.text.sentence(*span)[1]
        return self._sentences[span]

    def _overlapping(self, name: str, other: str) -> list[Span]:
        """The mentions of a name that share a token with one of the other name."""
        tokens = {token for span in self.text.find(other) for token in range(*span)}
        return [span for span in self.mentions(name) if not tokens.isdisjoint(range(*span))]

    def _sense(self, answers: Answers, sense: Question) -> dict[str, Any]:
        shown = sense._replace(spans=self.questions.varied(sense.spans))
        return self._part(answers, shown) | {"places": places_of(sense.spans)}

    def _part(self, answers: Answers, question: Question) -> dict[str, Any]:
        return {
            "name": question.name,
            "label": question.label,
            "reason": self.reason(question.name, question.label),
            "mentions": question.mentions,
            "sentences": [self._shown(answers, question.name, span) for span in question.spans],
        }

    def _shown(self, answers: Answers, name: str, span: Span) -> dict[str, Any]:
        document, sentence = self.text.sentence(*span)
        tokens, start = self.text.tokens_around(*span, sentence)
        given = answers.on(Subject("label", name, sentence))[-1:]
        own = [a for a in given if isinstance(a, Answer) and not a.is_by_sense]
        return {
            "id": document,
            "text": sentence,
            "tokens": tokens,
            "span": [start, start + span[1] - span[0]],
            "answer": {"name": name, "label": own[0].label, "mended": own[0].mended}
            if own
            else None,
        }


def answered_by(model: str | None) -> str:
    return f"{model} answered so." if model else "You answered so."


def places_of(spans: list[Span]) -> list[int]:
    """The first tokens of the mentions, or of an even sample of them."""
    chosen = np.linspace(0, len(spans) - 1, min(len(spans), MOST_PLACES)).round().astype(int)
    return [spans[i][0] for i in chosen]
