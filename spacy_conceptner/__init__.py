"""Named-entity taggers for spaCy, learned from raw text and a few common nouns a type."""

from typing import TYPE_CHECKING, Any

from .errors import ConceptnerError, ConceptnerWarning

if TYPE_CHECKING:
    from .analysis.explanation import explain
    from .training.stages import train

__all__ = ["ConceptnerError", "ConceptnerWarning", "explain", "train"]


def __getattr__(name: str) -> Any:
    # Every spaCy pipeline imports this package, and only training needs DuckDB and scikit-learn.
    if name == "train":
        from .training.stages import train

        return train
    if name == "explain":
        from .analysis.explanation import explain

        return explain
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
