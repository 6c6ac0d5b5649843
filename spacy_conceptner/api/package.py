"""Building a model's wheel."""

from collections.abc import Mapping
from pathlib import Path

from spacy.language import Language

from spacy_conceptner.formats.files import writing
from spacy_conceptner.formats.records import ReadOptions
from spacy_conceptner.pipeline.packaging.card import format_card
from spacy_conceptner.pipeline.packaging.wheel import package_model
from spacy_conceptner.tools import evaluation
from .arguments import Columns, Model, Names, PathLike, as_path, gold_records


def package(
    model: Model,
    output: PathLike,
    *,
    name: str | None = None,
    version: str | None = None,
    gold: PathLike | None = None,
    map: Mapping[str, str] | None = None,
    columns: Columns | None = None,
    tag_names: Names | None = None,
    text_field: str | None = None,
    encoding: str | None = None,
    skip_bad: bool = False,
) -> Path:
    """Build a wheel in the folder `output`, and return its path.

        spacy_conceptner.package(nlp, "packages", name="ships")

    Hand on the whole folder. Beside the wheel it has a wheel of spacy-conceptner, and the model's
    card, with the command that installs both and the scores on `gold`.
    """
    how = ReadOptions(text_field, encoding, skip_bad=skip_bad)
    folder = as_path(output, "output")
    with writing(*folder.glob("*.whl")):
        records = None if gold is None else gold_records(gold, map, how, columns, tag_names)

    def card(nlp: Language, package: str, install: str) -> str:
        scores = evaluation.evaluate(nlp, records) if records else None
        called = Path(gold).name if isinstance(gold, PathLike) else "the gold"
        return format_card(nlp, package, scores, called, install)

    source = model if isinstance(model, Language) else as_path(model, "model")
    return package_model(source, folder, name=name, version=version, card=card)
