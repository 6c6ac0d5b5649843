"""The options of training that are neither the corpus, the seeds nor the method."""

import os
from dataclasses import dataclass, fields
from typing import Any


@dataclass(frozen=True)
class TrainingOptions:
    """Each field is a keyword of `train`, and a flag of `conceptner train`."""

    encoder: str | None = None
    teacher: str | None = None
    probes: int | None = None

    def __post_init__(self) -> None:
        """Paths become strings, which a model's meta can hold. "none" asks for no model."""
        for name in ("encoder", "teacher"):
            value = getattr(self, name)
            object.__setattr__(self, name, None if value in (None, "none") else os.fspath(value))

    def given(self) -> dict[str, Any]:
        """The options that differ from their defaults, as keywords for `train`."""
        values = ((field, getattr(self, field.name)) for field in fields(self))
        return {field.name: value for field, value in values if value != field.default}


NO_OPTIONS = TrainingOptions()
