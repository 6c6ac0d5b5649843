"""The command that writes what was learned for other tools."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ..errors import ConceptnerError
from ..files import new_file
from ..io import ReadOptions
from ..packaging.folders import load_model
from . import inputs, options


def export(
    model: options.Model,
    corpus: Annotated[
        list[Path] | None, Argument(help="Files, folders or a repository; none for the rules.")
    ] = None,
    *,
    output: Annotated[Path, Option("--output", "-o", help="The file to write.")],
    form: Annotated[
        str | None,
        Option(
            "--format",
            help="spacy, conll, prodigy, label-studio, patterns or rules. "
            "[default: by the ending: .spacy, .conll, .jsonl, .json, .csv]",
        ),
    ] = None,
    enable: options.Enable = None,
    text_field: options.TextField = None,
    encoding: options.Encoding = None,
    split: options.Split = "file",
    skip_bad: options.SkipBad = False,
) -> None:
    """Write the labelled corpus, its names as entity_ruler patterns, or the rules as CSV.

    Example: conceptner export model repository --output train.spacy
    """
    from ..analysis.export import RULES, WRITERS, choose_format, write_rules
    from ..analysis.inspection.tagging import tag_corpus

    form = choose_format(form, output)
    if not corpus and form != RULES:
        raise ConceptnerError(
            f"The format '{form}' needs text to label. Give files, folders or a repository after "
            "the model."
        )
    inputs.protect([Path(model), *(corpus or [])], output)
    how = ReadOptions(text_field, encoding, split, skip_bad)
    nlp = load_model(model, options.listed(enable))
    tagged = tag_corpus(nlp, corpus, how) if corpus and form != RULES else None
    with new_file(output) as draft:
        written = write_rules(nlp, draft) if tagged is None else WRITERS[form](tagged, draft)
    print(f"Wrote {written} to {output} (format: {form})")
