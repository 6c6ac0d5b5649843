"""What the page works on: the questions, the answers file, and what can be undone."""

from threading import Lock
from typing import Any

from spacy_conceptner.formats.answers import AnswersFile, Decision, Entry, Grouping, Undo
from spacy_conceptner.formats.answers.entries import Subject
from spacy_conceptner.formats.answers.lines import to_json
from spacy_conceptner.learners.spreading.text import Span
from ..questions import Question, Questions
from .listing import Listing
from .sample import MentionSample


class Desk:
    def __init__(self, questions: Questions, file: AnswersFile, limit: int | None) -> None:
        self.file, self.limit = file, limit
        self.lock = Lock()  # held for each request
        self._undoing: list[list[Entry]] = []  # for each step, the entries that take it back
        self._earlier = self.answered()
        self.use(questions)

    def use(self, questions: Questions) -> None:
        """Turn to another model's names."""
        self.questions, self.names = questions, questions.names
        self.listing, self.sample = Listing(questions), MentionSample(questions.names)

    def answered(self) -> int:
        return sum(not answer.model for answer in self.file.answers.labels)

    def skipped(self) -> set[str]:
        """The names that were skipped since the page was started."""
        entries = (entry for step in self._undoing for entry in step)
        return {e.name for e in entries if isinstance(e, Undo) and e.undo == "skipped"}

    def question(self, name: str | None) -> dict[str, Any] | None:
        """The next question, or that about a given name."""
        if name:
            self.questions.update(self.file.answers)
            return self.card(self.questions.about(name))
        if self.limit and self.answered() - self._earlier >= self.limit:
            return None
        best = next(self.questions.ranked(self.file.answers, False, self.skipped()), None)
        return self.card(best) if best else None

    def card(self, question: Question) -> dict[str, Any]:
        earlier = self._standing(Subject("label", question.name))
        return {
            "name": question.name,
            "label": question.label,
            "mended": earlier and earlier.get("mended"),
            "mentions": question.mentions,
            "sentences": [self._sentence(question.name, span) for span in question.spans],
        }

    def record(self, decisions: list[Decision]) -> None:
        self.file.append(decisions)
        self._undoing.append([Undo.of(decision) for decision in reversed(decisions)])

    def withdraw(self, subject: Subject) -> None:
        if decisions := self.file.answers.on(subject):
            self.file.append(map(Undo.of, decisions))
            self._undoing.append([*decisions])

    def undo(self) -> list[Entry]:
        """Take back the last step or, after a restart, a person's last entry."""
        own = (e for e in reversed(self.file.answers.history()) if not e.subject.by_model)
        if self._undoing:
            step = self._undoing[-1]
        elif last := next(own, None):
            step = [Undo.of(last)]
        else:
            return []
        self.file.append(step)
        del self._undoing[-1:]
        return step

    def history(self) -> list[dict[str, Any]]:
        """The entries that stand, latest first, without skips and overruled answers of a model."""
        standing = set(self.file.answers.labels)
        entries = reversed(self.file.answers.history())
        return [to_json(e) for e in entries if isinstance(e, Grouping) or e in standing]

    def _sentence(self, name: str, span: Span) -> dict[str, Any]:
        document, sentence = self.names.text.sentence(*span)
        tokens, start = self.names.text.tokens_around(*span, sentence)
        return {
            "id": document,
            "text": sentence,
            "tokens": tokens,
            "span": [start, start + span[1] - span[0]],
            "answer": self._standing(Subject("label", name, sentence)),
        }

    def _standing(self, subject: Subject) -> dict[str, Any] | None:
        entries = self.file.answers.on(subject)
        return to_json(entries[-1]) if entries else None
