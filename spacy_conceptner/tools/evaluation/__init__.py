"""Scoring a pipeline against gold labels."""

from .running import evaluate, find_entities, judge
from .scores import score
from .table import format_scores

__all__ = ["evaluate", "find_entities", "format_scores", "judge", "score"]
