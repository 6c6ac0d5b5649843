"""Train named-entity taggers for spaCy from raw text and a few common nouns for each type.

    nlp = spacy_conceptner.train("texts/", seeds={"SHIP": ["ship", "vessel"]})
    nlp("The ship Endeavour sailed.").ents

Each command of `conceptner` is a function here, whose keywords are the command's options. A model
is a loaded pipeline, a folder or an installed name. A corpus is a path, a list of paths, texts,
dicts or a data frame. Bad input raises `ConceptnerError`. `docs/reference.md` has the details.
"""

from functools import wraps
from importlib import import_module
from inspect import signature
from typing import TYPE_CHECKING, Any

from . import errors
from .errors import ConceptnerError, ConceptnerWarning
from .version import __version__ as __version__

if TYPE_CHECKING:
    from .api.evaluate import evaluate
    from .api.explain import explain
    from .api.export import export
    from .api.ingest import ingest
    from .api.package import package
    from .api.report import report
    from .api.review import review
    from .api.search import search
    from .api.suggest import suggest
    from .api.tag import tag
    from .api.train import train

__all__ = [
    "ConceptnerError",
    "ConceptnerWarning",
    "evaluate",
    "explain",
    "export",
    "ingest",
    "package",
    "report",
    "review",
    "search",
    "suggest",
    "tag",
    "train",
]


def __getattr__(name: str) -> Any:
    # Every spaCy pipeline imports this package, so a function's module loads when it is asked for.
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    function = getattr(import_module(f".api.{name}", __name__), name)

    @wraps(function)
    def public(*args: Any, **keywords: Any) -> Any:
        with errors.naming(signature(function).parameters):
            return function(*args, **keywords)

    public.__module__ = __name__  # where pickle finds it
    return globals().setdefault(name, public)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
