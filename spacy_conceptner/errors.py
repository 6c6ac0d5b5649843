"""The package's error and warning. Every message names the cause and the fix."""

import re
import warnings
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_KEYWORDS: ContextVar[Collection[str] | None] = ContextVar("keywords", default=None)
# Messages are written with flags, which `naming` turns into keywords.
_FLAG = re.compile(
    r"""
    `[^`]*`  # a command in backticks stays as it is
    | (?<!\S)--(?P<flag>[a-z][a-z-]*)
      (?:  # the next word is the flag's value if it ends a clause
        [ ](?!(?:out|too)\b) (?P<value>'[^']*'|\w[\w.,=-]*?)
        (?=$ | [.,;](?!\S))
      )?
    """,
    re.VERBOSE,
)


class ConceptnerError(ValueError):
    """A fault in the user's input or set-up. The commands print it without a traceback."""


class ConceptnerWarning(UserWarning):
    """The work goes on, but probably not as the user meant."""


def warn(message: str) -> None:
    warnings.warn(_reworded(message), ConceptnerWarning, stacklevel=3)


@contextmanager
def naming(keywords: Collection[str]) -> Iterator[None]:
    """Within this, errors and warnings name these keywords in place of their flags.

    The outermost use holds, so a command keeps its flags by naming no keyword.
    """
    outer = _KEYWORDS.get()
    token = _KEYWORDS.set(keywords if outer is None else outer)
    try:
        yield
    except ConceptnerError as error:
        error.args = (_reworded(str(error)),)
        raise
    finally:
        _KEYWORDS.reset(token)


def _reworded(message: str) -> str:
    def keyword(match: re.Match[str]) -> str:
        name, value = (match["flag"] or "").replace("-", "_"), (match["value"] or "").strip("'")
        if name not in (_KEYWORDS.get() or ()):
            return match[0]
        if name == "map" and "=" in value:
            return f"map={dict([value.split('=', 1)])}"
        return f"{name}={value if value.isdecimal() else repr(value)}" if value else f"`{name}`"

    return _FLAG.sub(keyword, message)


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
