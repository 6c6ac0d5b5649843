"""Bounds, far above real use, on a seeds file."""

MAX_BYTES = 50_000_000
MAX_TYPES = 100
MAX_SEEDS = 20_000  # concepts, and words under `contains`
MAX_NAMES = 500_000
MAX_SEED_LENGTH = 200
MAX_DESCRIPTION_LENGTH = 2_000
MAX_ALIASES = 100
MAX_NESTING = 10


def can_be_seed(word: str) -> bool:
    """Whether a seeds file could hold this word of the corpus."""
    return word.isprintable() and len(word) <= MAX_SEED_LENGTH
