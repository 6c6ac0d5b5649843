"""The options of training that are neither the corpus, the seeds nor the method."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from typing import Any

from spacy_conceptner.errors import ConceptnerError


@dataclass(frozen=True)
class TrainingOptions:
    """Each field is a keyword of `train`, and a flag of `conceptner train`."""

    encoder: str | None = None
    teacher: str | None = None
    probes: int | None = None
    teacher_words: int | None = None
    device: str = "cpu"
    keep_teacher: bool = False
    examples: Any = ()  # a path, or several paths or dicts, which become a tuple

    def __post_init__(self) -> None:
        """Paths become strings, which a model's meta can hold. "none" asks for no model."""
        for name in ("encoder", "teacher"):
            value = getattr(self, name)
            object.__setattr__(self, name, None if value in (None, "none") else os.fspath(value))
        object.__setattr__(self, "examples", _examples(self.examples))
        self._check()

    def _check(self) -> None:
        if self.probes is not None and (self.teacher is None or self.probes < 1):
            raise ConceptnerError("--probes needs --teacher, and must be 1 or more.")
        if self.teacher_words is not None and (self.teacher is None or self.teacher_words < 0):
            raise ConceptnerError("--teacher-words needs --teacher, and must be 0 or more.")
        if self.device != "cpu" and self.teacher is None:
            raise ConceptnerError("--device chooses where the teacher runs. Give --teacher too.")
        if self.keep_teacher and (self.teacher is None or self.teacher_words == 0):
            raise ConceptnerError("--keep-teacher needs --teacher, and --teacher-words above 0.")
        if self.encoder is not None and self.teacher is not None:
            raise ConceptnerError("Give either --teacher or --encoder. A teacher is better.")

    @property
    def example_paths(self) -> list[str]:
        return [item for item in self.examples if isinstance(item, str)]

    def given(self) -> dict[str, Any]:
        """The options that differ from their defaults, as keywords for `train`.

        A model records these, so examples that were given as dicts are left out.
        """
        recorded = replace(self, examples=self.example_paths)
        values = ((field, getattr(recorded, field.name)) for field in fields(self))
        return {
            field.name: list(value) if isinstance(value, tuple) else value
            for field, value in values
            if value != field.default
        }


def _examples(given: Any) -> tuple[str | Mapping, ...]:
    several = given if isinstance(given, list | tuple) else [given]
    if not all(isinstance(item, str | os.PathLike | Mapping | None) for item in several):
        raise ConceptnerError(
            "`examples` takes the path of labelled documents, or a list of paths or of dicts. Save "
            "Docs to a file first, with spaCy's DocBin."
        )
    kept = (item for item in several if item and str(item) != "none")
    return tuple(item if isinstance(item, Mapping) else os.fspath(item) for item in kept)


NO_OPTIONS = TrainingOptions()
