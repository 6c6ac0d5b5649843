"""What the package raises and warns with. Every message names the cause and the fix."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager


class ConceptnerError(ValueError):
    """A fault in the user's input or set-up. The commands print it without a traceback."""


class ConceptnerWarning(UserWarning):
    """The work goes on, but probably not as the user meant."""


def warn(message: str) -> None:
    warnings.warn(message, ConceptnerWarning, stacklevel=3)


@contextmanager
def loading(what: str, fix: str, kind: type[ConceptnerError] = ConceptnerError) -> Iterator[None]:
    """Around another library's loading of its files, which fails in many ways."""
    try:
        yield
    except ConceptnerError:
        raise
    except Exception as error:
        cause = " ".join(str(error).split())[:300]
        raise kind(f"Cannot load {what}: {cause}. {fix}") from error
