"""Writing what a model learned in the formats of other tools."""

from functools import partial
from typing import Any, TypedDict

from spacy_conceptner.corpus.parallel.cluster import open_workers
from spacy_conceptner.errors import ConceptnerError
from spacy_conceptner.formats.answers import Answers, read_answers
from spacy_conceptner.formats.corpus import Corpus, paths_or_texts
from spacy_conceptner.formats.files import check_inputs, new_file
from spacy_conceptner.formats.objects import Frame
from spacy_conceptner.formats.records import ReadOptions
from spacy_conceptner.tools.export import (
    MENTIONS,
    NAMES,
    RULES,
    choose_format,
    in_python,
    table_of,
    write,
)
from spacy_conceptner.tools.export.remote import pipe_on
from spacy_conceptner.tools.inspection.rulebook import trained_groupings
from spacy_conceptner.tools.inspection.tagging import pipe_here, tag_corpus
from .arguments import Model, Names, PathLike, open_model, optional_path, writes


class Exported(TypedDict):
    format: str
    written: str  # what the file holds, in words


@writes("output")
def export(
    model: Model,
    corpus: Corpus | None = None,
    *,
    output: PathLike | None = None,
    format: str | None = None,
    answers: PathLike | None = None,
    merge_variants: bool = False,
    enable: Names | None = None,
    scheduler: str | None = None,
    text_field: str | None = None,
    id_field: str | None = None,
    encoding: str | None = None,
    split: str = "file",
    skip_bad: bool = False,
    input_format: str | None = None,
) -> Exported | Any:
    """Export the labelled corpus, a table of its names or mentions, patterns, or the rules.

        spacy_conceptner.export(nlp, "repository", output="train.spacy")

    `format` defaults to the one that the extension of `output` implies. The rules need no corpus.
    Without `output`, the table of names, mentions or rules is returned. It is a data frame if the
    corpus is one, and otherwise a list of dicts.

    `merge_variants` gives the variants of a name one row. `answers` is a review's file, whose
    merges and splits apply after those that the model was trained with.
    """
    file = optional_path(output, "output")
    format = choose_format(format, file)
    given = None if corpus is None else paths_or_texts(corpus)
    if given is None and format != RULES:
        raise ConceptnerError(
            f"The format '{format}' needs text to label. Give files, folders or a repository "
            "after the model."
        )
    if merge_variants and format != NAMES:
        raise ConceptnerError(f"--merge-variants is for --format {NAMES}. Leave it out.")
    if answers is not None and format not in (NAMES, MENTIONS):
        raise ConceptnerError(
            f"Here --answers is only for merging names, in the formats {NAMES} and {MENTIONS}. "
            "Leave it out. To use its labels, train again with --answers."
        )
    reviewed = optional_path(answers, "answers")
    check_inputs(model, reviewed, *(given.paths if given else []))
    log = read_answers(reviewed) if reviewed else Answers()
    how = ReadOptions(text_field, encoding, split, skip_bad, input_format, id_field, keeps_ids=True)
    with open_model(model, enable) as nlp, open_workers(1, scheduler) as pool:
        pool.require_reach()
        groupings = log.after_groupings(trained_groupings(nlp))
        pipe = partial(pipe_on, pool, format in (NAMES, MENTIONS)) if scheduler else pipe_here
        tagged = tag_corpus(nlp, given, how, pipe) if given and format != RULES else iter(())
        if file is None:
            frame = given.items if given and isinstance(given.items, Frame) else None
            table = table_of(format, nlp, tagged, groupings, merge_variants)
            return in_python(table, frame, id_field)
        with new_file(file) as draft:
            written = write(format, nlp, tagged, draft, groupings, merge_variants)
    return Exported(format=format, written=written)
