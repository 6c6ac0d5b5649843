"""Saving a pipeline to its folder, and loading one by its folder or its name."""

from pathlib import Path

import spacy
from spacy.language import Language

from ..errors import ConceptnerError
from ..files import new_folder
from ..parsers import NONE

# An output folder is replaced only if it has this file, and so is an earlier model of ours.
MARKER = "bigram_hmm_ner/header.json"


def save_model(nlp: Language, folder: Path) -> None:
    with new_folder(folder, marker=MARKER) as draft:
        nlp.to_disk(draft)


def load_model(model: str, enable: list[str] | None = None) -> Language:
    """A folder or an installed package, with only the components in `enable` if that is given."""
    is_folder = (Path(model) / "config.cfg").is_file()
    if not (is_folder or spacy.util.is_package(model)):
        raise ConceptnerError(
            f"{model} is neither a model's folder nor an installed model. Give the --output of "
            "`conceptner train`."
        )
    try:
        # Given the string "build", spaCy would take the package of that name over the folder.
        nlp = spacy.load(Path(model) if is_folder else model)
    except ConceptnerError:
        raise
    except Exception as error:  # spaCy's own files fail in many ways
        cause = " ".join(str(error).split())[:300]
        raise ConceptnerError(
            f"Cannot load {model}: {cause}. Copy it again, or train it anew."
        ) from error
    if enable:
        if unknown := sorted(set(enable) - set(nlp.pipe_names)):
            raise ConceptnerError(
                f"{model} has no {', '.join(unknown)}. Choose from {', '.join(nlp.pipe_names)}."
            )
        nlp.select_pipes(enable=enable)
    return nlp


def parser_of(nlp: Language) -> str:
    """What to give ingest as its parser, so that it reads text as this loaded pipeline does."""
    parses = any("token.dep" in nlp.get_pipe_meta(name).assigns for name in nlp.pipe_names)
    return str(nlp.path) if parses else NONE
