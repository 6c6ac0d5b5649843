"""The arguments that several commands share."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from spacy_conceptner.errors import ConceptnerError

Corpus = Annotated[list[Path], Argument(help="Files or folders of text, or - for standard input.")]
Model = Annotated[str, Argument(help="A model's folder, or the name of an installed model.")]
Parser = Annotated[
    str,
    Option(help="A spaCy pipeline or its folder; none for word order; auto for an installed one."),
]
Lang = Annotated[str, Option(help="The text's language, as a spaCy code.")]
Workers = Annotated[int | None, Option(help="Processes to use. [default: one a core]")]
Scheduler = Annotated[str | None, Option(help="The address of a Dask scheduler to work on.")]
Teacher = Annotated[
    str | None,
    Option(help="A masked language model: default, a name on Hugging Face, or a folder."),
]
Probes = Annotated[
    int | None,
    Option(help="The most mentions that the teacher types. [default: by the corpus's size]"),
]
TeacherWords = Annotated[
    int | None,
    Option(help="The most words that the teacher reads to proofread, or 0. [default: 200000]"),
]
Device = Annotated[str, Option(help="Where the teacher runs: cpu, cuda, cuda:1 or mps.")]
Enable = Annotated[
    str | None, Option(help="Run only these components, as in bigram_hmm_ner. Comma-separated.")
]
TextField = Annotated[
    str | None, Option(help="The text's column or key, as in body, data.text or title,body.")
]
IdField = Annotated[
    str | None, Option(help="The column or key with the ids. [default: id, _id or doc_id]")
]
Encoding = Annotated[str | None, Option(help="The files' encoding. [default: detected]")]
InputFormat = Annotated[
    str | None, Option(help="The corpus's format, as in text, json or csv. [default: by extension]")
]
Split = Annotated[str, Option(help="One document in a file without rows: file, paragraph or line.")]
SkipBad = Annotated[bool, Option("--skip-bad", help="Skip and count broken records.")]
AsJson = Annotated[bool, Option("--json", help="Print one JSON object.")]
Gold = Annotated[Path | None, Option(help="Labelled text to score on, as for evaluate.")]
Columns = Annotated[
    str | None, Option(help="The gold's word and tag columns, as in 2,3. [default: by content]")
]
TagNames = Annotated[
    str | None, Option(help="The names of gold tags that are numbers, as in O,B-PER,I-PER.")
]
Renamed = Annotated[list[str] | None, Option("--map", help="Rename a gold label: GPE=LOC.")]


def label_map(renamed: list[str] | None) -> dict[str, str]:
    """The values of --map as a dict. Each may hold several pairs, with commas between them."""
    labels = {}
    for pair in filter(None, map(str.strip, ",".join(renamed or []).split(","))):
        old, _, new = pair.partition("=")
        if not (old and new):
            raise ConceptnerError(f"--map is '{pair}'. Give two labels, as in --map GPE=LOC.")
        labels[old] = new
    return labels
