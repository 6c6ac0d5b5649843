"""A review's answers: a log in JSON Lines, and the current answers that follow from it."""

from .entries import (
    Answer,
    Entry,
    Grouping,
    LabelledSentence,
    ModelResult,
    Retraction,
    Sentence,
    Skip,
    Statement,
    Undo,
)
from .file import AnswersFile, is_answers_file, read_answers
from .standing import Answers

__all__ = [
    "Answer",
    "Answers",
    "AnswersFile",
    "Entry",
    "Grouping",
    "LabelledSentence",
    "ModelResult",
    "Retraction",
    "Sentence",
    "Skip",
    "Statement",
    "Undo",
    "is_answers_file",
    "read_answers",
]
