"""Scoring a pipeline on gold labels."""

from collections.abc import Mapping
from typing import Any, NotRequired, TypedDict, cast

from spacy_conceptner.formats.records import ReadOptions
from spacy_conceptner.tools import evaluation
from .arguments import Columns, Gold, Model, Names, gold_records, listed, open_model


class Figures(TypedDict):
    """Precision, recall and F1, in percent."""

    p: float
    r: float
    f: float
    intervals: NotRequired[dict[str, list[float]]]  # on a review's sample: the 95% one of each


class FiguresByLabel(Figures):
    labels: dict[str, Figures]


class Errors(TypedDict):
    count: int
    examples: list[dict[str, Any]]


class Scores(FiguresByLabel):
    """The result of `evaluate`. Its `p`, `r`, `f` and `labels` are for exact spans."""

    muc: FiguresByLabel  # with partial credit
    errors: dict[str, Errors]  # by kind
    misaligned: int  # gold spans that begin or end inside a token
    unscored: dict[str, int]  # gold spans of other labels
    sample: NotRequired[str]  # on a review's sample: its size, and who labelled it


def evaluate(
    model: Model,
    gold: Gold,
    *,
    labels: Names | None = None,
    map: Mapping[str, str] | None = None,
    columns: Columns | None = None,
    tag_names: Names | None = None,
    enable: Names | None = None,
    text_field: str | None = None,
    encoding: str | None = None,
    skip_bad: bool = False,
) -> Scores:
    """Score a pipeline on a gold file or a list of dicts, and sort its errors by kind.

        spacy_conceptner.evaluate(nlp, "gold.conll", map={"GPE": "LOC"})["f"]

    If `gold` is a review's answers file, its random sample gives estimates for the whole corpus.
    `map` renames gold labels. `labels` are the labels to score, by default those that the model and
    the gold share. For a file with a token a line, `columns` names the word and tag columns, and
    `tag_names` names numeric tags.
    """
    how = ReadOptions(text_field, encoding, skip_bad=skip_bad)
    records = gold_records(gold, map, how, columns, tag_names)
    with open_model(model, enable) as nlp:
        return cast(Scores, evaluation.evaluate(nlp, records, listed(labels)))
