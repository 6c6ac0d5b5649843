"""Questions on names as a function gets them, and the checks of its replies."""

from collections.abc import Callable, Iterator, Mapping, Set
from functools import partial
from typing import Any

from spacy_conceptner.errors import ConceptnerError
from spacy_conceptner.formats.answers import Answer, Answers, Entry, Sentence, Skip
from spacy_conceptner.formats.answers.lines import tidy
from spacy_conceptner.text.document import normal
from .loop import SAVED, Asked
from .questions import Questions

# From a question to an answer, or to None for a skip.
Ask = Callable[[dict[str, Any]], Mapping[str, Any] | None]


class NameSource:
    round = 1

    def __init__(self, questions: Questions, model: str | None = None) -> None:
        """`model` names the chat model that answers."""
        self.questions, self.model = questions, model

    def ranked(self, answers: Answers, asked: Set[str]) -> Iterator[Asked]:
        for question in self.questions.ranked(answers, bool(self.model), asked):
            found = [self.questions.names.text.sentence(*span) for span in question.spans]
            sentences = [{"id": document, **sentence._asdict()} for document, sentence in found]
            yield Asked(
                question.name,
                {"name": question.name, "label": question.label, "sentences": sentences},
                partial(self._entries, question.name, tuple(sentence for _, sentence in found)),
            )

    def _entries(self, name: str, seen: tuple[Sentence, ...], reply: object) -> list[Entry]:
        if reply is None:
            return [Skip(name, model=self.model)]
        types = self.questions.names.types
        if not isinstance(reply, Mapping) or "label" not in reply:
            raise ConceptnerError(
                f"`ask` returned {reply!r}. Return None to skip, or a dict such as "
                f"{{'label': {types[0]!r}}}. {SAVED}"
            )
        label, mended = reply["label"], reply.get("name")
        if label is not None and label not in types:
            raise ConceptnerError(
                f"`ask` returned the label {label!r}. Return one of {', '.join(types)}, or None "
                f"for no name of these types. {SAVED}"
            )
        if mended is not None and not (isinstance(mended, str) and tidy(mended)):
            raise ConceptnerError(
                f"`ask` returned the name {mended!r}. Return the right name's text, or leave it "
                f"out. {SAVED}"
            )
        mended = normal(tidy(mended or name))
        mended = mended if mended != name else None
        among = () if label else tuple(types)
        return [Answer(name, label, mended, seen=seen, model=self.model, types=among)]
