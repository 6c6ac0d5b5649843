"""The methods: each is a choice of parts for the stages that `training.py` runs."""

from collections.abc import Callable
from dataclasses import dataclass
from importlib.resources import files
from pathlib import Path
from typing import TYPE_CHECKING

from spacy.util import registry

from .errors import ConceptnerError

if TYPE_CHECKING:
    from .hmm.chunk_model import ChunkModel
    from .hmm.text_model import TextModel
    from .labelled import LabelledCorpus
    from .learners.first_learner import FirstLearner
    from .learners.labeller import Labeller
    from .repository.store import Repository
    from .seeds import Seeds

DEFAULT = "concept"


@dataclass(frozen=True)
class Method:
    name: str
    seeds: Path  # used when the user gives none
    learn: Callable[["Repository", "Seeds"], "FirstLearner"]
    consolidate: Callable[["Repository", "FirstLearner"], list["Labeller"]]
    train_hmm: Callable[["LabelledCorpus", list[str]], "TextModel | ChunkModel"]


# Every pipeline imports this module, so the parts are imported only when a method is asked for.
@registry.misc("conceptner.concept.v1")
def make_concept() -> Method:
    from .hmm.text_training import train_on_text
    from .learners import concept

    return Method("concept", _seeds("default"), concept.learn, concept.consolidate, train_on_text)


@registry.misc("conceptner.niu.v1")
def make_niu() -> Method:
    from .hmm.chunk_training import train_on_samples
    from .learners import niu

    return Method("niu", _seeds("niu"), niu.learn, niu.consolidate, train_on_samples)


_BY_NAME = {"concept": make_concept, "niu": make_niu}


def find_method(name: str) -> Method:
    if name not in _BY_NAME:
        raise ConceptnerError(f"There is no method '{name}'. Choose one of: {', '.join(_BY_NAME)}.")
    return _BY_NAME[name]()


def _seeds(name: str) -> Path:
    return Path(str(files("spacy_conceptner") / "data" / "seeds" / f"{name}.yml"))
