"""Saving a pipeline to its folder, and loading one by its folder or its name."""

import json
from pathlib import Path

import spacy
from spacy.language import Language

from spacy_conceptner.corpus.repository.parsers import SYNTAX, factories_in
from spacy_conceptner.errors import ConceptnerError, loading
from spacy_conceptner.formats.files import check_output, new_folder
from ..bigram_hmm import BigramHmmNer
from ..concept_rules import RULES
from ..factories import FACTORIES
from ..storage import HEADER, MODEL
from .damage import damaged_file

_VOCAB = ("key2row", "lookups.bin", "strings.json", "vectors", "vectors.cfg")
_SPACYS_OWN = ("config.cfg", "meta.json", "tokenizer", *(f"vocab/{name}" for name in _VOCAB))
# The files in the folder of a tokenizer such as the Chinese one, and in those of a parser's parts.
_TOKENIZER = ("cfg", "pkuseg_model", "pkuseg_processors")
_SYNTAX_FILES = ("cfg", "model", "moves")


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
    syntax = [name for name in factories if factories[name] in SYNTAX]
    return [
        *(name for name in _SPACYS_OWN if not (folder / name).is_dir()),
        *(f"tokenizer/{file}" for file in _TOKENIZER),
        *(f"{name}/{file}" for name in syntax for file in _SYNTAX_FILES),
        *(f"{name}/{file}" for name in FACTORIES for file in _component_files(folder / name)),
    ]


def _component_files(folder: Path) -> list[str]:
    """The header of one of our components lists its other files, unless it is damaged."""
    try:
        return [HEADER, *json.loads((folder / HEADER).read_bytes())["sha256"]]
    except (OSError, ValueError, LookupError, TypeError):
        return [HEADER, MODEL, RULES]


def load_model(model: str) -> Language:
    """`model` is a folder, or the name of an installed package."""
    is_folder = (Path(model) / "config.cfg").is_file()
    if not (is_folder or spacy.util.is_package(model)):
        raise ConceptnerError(
            f"{model} is neither a model's folder nor an installed model. Give the folder that "
            "`conceptner train` wrote."
        )
    try:
        # Given the string "build", spaCy would take the package of that name over the folder.
        nlp = spacy.load(Path(model) if is_folder else model)
    except Exception:
        place = damaged_file(Path(model)) if is_folder else None
        with loading(str(place or model), "Copy the model again, or train it anew."):
            raise
    return nlp
