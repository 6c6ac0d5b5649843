"""Making the HTML page on what a model learned."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from html import escape
from pathlib import Path

from spacy.language import Language

from spacy_conceptner.formats.corpus import Corpus, paths_or_texts
from spacy_conceptner.formats.files import check_inputs, new_file
from spacy_conceptner.formats.records import ReadOptions
from spacy_conceptner.tools.report import render_report
from .arguments import (
    Columns,
    Model,
    Names,
    PathLike,
    gold_records,
    open_model,
    optional_path,
    writes,
)
from .repositories import repository_of


@dataclass(frozen=True)
class Report:
    html: str = field(repr=False)  # a whole page, which needs no other file
    path: Path | None  # where it was written

    def _repr_html_(self) -> str:
        """In a frame, so that its styles and its script stay out of the notebook."""
        # Without a base, the page's links to its own sections would load the notebook.
        page = self.html.replace("<meta", '<base href="about:srcdoc"><meta', 1)
        return (
            f'<iframe srcdoc="{escape(page)}" sandbox="allow-scripts" title="Report" '
            'style="width: 100%; height: 40em; border: 0"></iframe>'
        )


@writes("output")
def report(
    model: Model,
    corpus: Corpus,
    *,
    output: PathLike | None = None,
    gold: PathLike | None = None,
    map: Mapping[str, str] | None = None,
    columns: Columns | None = None,
    tag_names: Names | None = None,
    workers: int | None = None,
    text_field: str | None = None,
    encoding: str | None = None,
    split: str = "file",
    skip_bad: bool = False,
    input_format: str | None = None,
) -> Report:
    """Make an HTML page on a model's seeds, rules and names, which a notebook displays.

        spacy_conceptner.report(nlp, "repository", output="report.html")

    `corpus` is best the model's repository, since texts and files must be parsed first. `gold` adds
    scores, and is read as in `evaluate`. The page is saved only if `output` is given.
    """
    given, file = paths_or_texts(corpus), optional_path(output, "output")
    check_inputs(model, *given.paths, gold)
    how = ReadOptions(text_field, encoding, split, skip_bad, input_format)
    records = None if gold is None else gold_records(gold, map, how, columns, tag_names)
    with (
        open_model(model) as nlp,
        repository_of(given, nlp, nlp.lang or "en", workers, how) as repository,
    ):
        title = nlp.meta["name"] if isinstance(model, Language) else Path(model).resolve().name
        page = render_report(nlp, repository, title, records).encode(errors="replace").decode()
    if file:
        with new_file(file) as draft:
            draft.write_text(page, "utf-8")
    return Report(page, file)
