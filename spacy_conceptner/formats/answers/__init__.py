"""A review's answers, and the JSON Lines file that keeps them."""

from .entries import Answer, Entry, Grouping, Sentence, Skip, Undo
from .file import AnswersFile, read_answers
from .standing import Answers

__all__ = [
    "Answer",
    "Answers",
    "AnswersFile",
    "Entry",
    "Grouping",
    "Sentence",
    "Skip",
    "Undo",
    "read_answers",
]
