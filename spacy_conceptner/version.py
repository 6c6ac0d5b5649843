"""The package's version, and the version that a stored model requires."""

# Wheels that users have built require a version below 0.2.
__version__ = "0.1.2"

# For each stored format, the first version that wrote it.
WRITTEN_SINCE = {1: "0.1.0", 2: "0.1.0", 3: "0.1.1", 4: "0.1.2"}
DISTRIBUTION = "spacy-conceptner"
# The extras that run a teacher: with PyTorch, and one that is stored with its model.
TEACHER_EXTRA, RUNTIME_EXTRA = "teacher", "teacher-runtime"


def requirement(stored_format: int = max(WRITTEN_SINCE), *, extra: str | None = None) -> str:
    """Later versions open the format too, so there is no upper bound."""
    return f"{DISTRIBUTION}{f'[{extra}]' if extra else ''}>={WRITTEN_SINCE[stored_format]}"
