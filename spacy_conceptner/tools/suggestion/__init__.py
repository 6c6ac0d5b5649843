"""Better seeds from the corpus: further concepts, seeds that mislead, and names to decide."""

from .advice import Advice, suggest
from .any_language import suggest_names
from .seeds_file import format_seeds

__all__ = ["Advice", "format_seeds", "suggest", "suggest_names"]
