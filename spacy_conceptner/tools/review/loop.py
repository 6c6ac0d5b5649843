"""The review as a loop: a function is asked one question after another."""

from collections.abc import Callable, Mapping
from typing import Any, TypedDict

from spacy_conceptner.errors import ConceptnerError
from spacy_conceptner.formats.answers import Answer, AnswersFile, Sentence, Skip
from spacy_conceptner.formats.answers.lines import tidy
from spacy_conceptner.text.document import normal
from .questions import Questions

# From a question to an answer, or to None for a skip.
Ask = Callable[[dict[str, Any]], Mapping[str, Any] | None]


class Reviewed(TypedDict):
    answers: int
    skips: int  # of a chat model: its replies that made no sense


def run_loop(
    questions: Questions,
    file: AnswersFile,
    ask: Ask,
    limit: int,
    model: str | None = None,
    most_skips: int | None = None,
) -> Reviewed:
    """`model` names the chat model behind `ask`. It ends after `most_skips` skips in a row."""
    done, asked, in_a_row = Reviewed(answers=0, skips=0), set[str](), 0
    ranked = questions.ranked(file.answers, bool(model), asked)
    while done["answers"] < limit and in_a_row != most_skips and (question := next(ranked, None)):
        asked.add(question.name)
        found = [questions.names.text.sentence(*span) for span in question.spans]
        sentences = [{"id": document, **sentence._asdict()} for document, sentence in found]
        reply = ask({"name": question.name, "label": question.label, "sentences": sentences})
        if reply is None:
            done["skips"] += 1
            in_a_row += 1
            changed = file.append([Skip(question.name, model=model)])
        else:
            seen = tuple(sentence for _, sentence in found)
            file.append([_answer(reply, question.name, questions.names.types, seen, model)])
            done["answers"] += 1
            in_a_row, changed = 0, True
        if changed:
            ranked = questions.ranked(file.answers, bool(model), asked)
    return done


def _answer(
    reply: object, name: str, types: list[str], seen: tuple[Sentence, ...], model: str | None
) -> Answer:
    if not isinstance(reply, Mapping) or "label" not in reply:
        raise ConceptnerError(
            f"`ask` returned {reply!r}. Return None to skip, or a dict such as "
            f"{{'label': {types[0]!r}}}. The earlier answers are saved."
        )
    label, mended = reply["label"], reply.get("name")
    if label is not None and label not in types:
        raise ConceptnerError(
            f"`ask` returned the label {label!r}. Return one of {', '.join(types)}, or None for "
            "no name of these types. The earlier answers are saved."
        )
    if mended is not None and not (isinstance(mended, str) and tidy(mended)):
        raise ConceptnerError(
            f"`ask` returned the name {mended!r}. Return the right name's text, or leave it out. "
            "The earlier answers are saved."
        )
    mended = normal(tidy(mended or name))
    among = () if label else tuple(types)
    return Answer(name, label, mended if mended != name else None, None, seen, model, among)
