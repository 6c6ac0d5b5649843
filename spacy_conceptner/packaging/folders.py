"""Saving a pipeline to its folder, and loading one by its folder or its name."""

from pathlib import Path

import spacy
from spacy.language import Language

from ..errors import ConceptnerError, loading
from ..files import check_output, new_folder
from ..pipeline.bigram_hmm import BigramHmmNer
from ..pipeline.factories import FACTORIES
from ..repository.parsers import SYNTAX, factories_in
from .damage import damaged_file

_SPACYS_OWN = ("config.cfg", "meta.json", "tokenizer", "vocab")


def check_model_output(folder: Path) -> None:
    check_output(folder, _written_by_training)


def save_model(nlp: Language, folder: Path) -> None:
    with new_folder(folder, _written_by_training) as draft:
        nlp.to_disk(draft)


def _written_by_training(folder: Path) -> list[str]:
    """The parts of an earlier model of ours. What its user has added to it is not among them."""
    if not (folder / BigramHmmNer.factory).is_dir():
        return []
    try:
        with loading(str(folder), ""):
            factories = factories_in(folder)
    except ConceptnerError:  # a damaged model is what one trains again
        factories = {factory: factory for factory in SYNTAX}
    return [*_SPACYS_OWN, *FACTORIES, *(name for name in factories if factories[name] in SYNTAX)]


def load_model(model: str) -> Language:
    """`model` is a folder, or the name of an installed package."""
    is_folder = (Path(model) / "config.cfg").is_file()
    if not (is_folder or spacy.util.is_package(model)):
        raise ConceptnerError(
            f"{model} is neither a model's folder nor an installed model. Give the --output of "
            "`conceptner train`."
        )
    try:
        # Given the string "build", spaCy would take the package of that name over the folder.
        nlp = spacy.load(Path(model) if is_folder else model)
    except Exception:
        place = damaged_file(Path(model)) if is_folder else None
        with loading(str(place or model), "Copy the model again, or train it anew."):
            raise
    return nlp
