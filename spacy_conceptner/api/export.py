"""Writing what a model learned in the formats of other tools."""

from typing import TypedDict

from ..analysis.export import RULES, choose_format, write
from ..analysis.inspection.tagging import tag_corpus
from ..errors import ConceptnerError
from ..files import check_inputs, new_file
from ..io import ReadOptions
from ..io.corpus import Corpus, paths_or_texts
from .arguments import Model, Names, PathLike, as_path, open_model, writes


class Exported(TypedDict):
    format: str
    written: str  # what the file holds, in words


@writes("output")
def export(
    model: Model,
    corpus: Corpus | None = None,
    *,
    output: PathLike,
    format: str | None = None,
    enable: Names | None = None,
    text_field: str | None = None,
    encoding: str | None = None,
    split: str = "file",
    skip_bad: bool = False,
) -> Exported:
    """Write the labelled corpus, its names as CSV or as entity_ruler patterns, or the rules.

        spacy_conceptner.export(nlp, "repository", output="train.spacy")

    By default the ending of `output` gives the format. The rules need no corpus.
    """
    file = as_path(output, "output")
    format = choose_format(format, file)
    given = None if corpus is None else paths_or_texts(corpus)
    if given is None and format != RULES:
        raise ConceptnerError(
            f"The format '{format}' needs text to label. Give files, folders or a repository "
            "after the model."
        )
    check_inputs(model, *(given.paths if given else []))
    how = ReadOptions(text_field, encoding, split, skip_bad)
    with open_model(model, enable) as nlp:
        tagged = tag_corpus(nlp, given, how) if given and format != RULES else iter(())
        with new_file(file) as draft:
            written = write(format, nlp, tagged, draft)
    return Exported(format=format, written=written)
