"""How common a word is in general English, which a small or specialised corpus cannot show.

`scripts/count_general_words.py` writes the table.
"""

from functools import cache, lru_cache
from importlib.resources import files

from . import english

# The levels from which a word is known to most readers, and from which it is in daily use.
FAMILIAR, EVERYDAY = 2, 5


@cache
def _levels() -> dict[str, int]:
    table = (files("spacy_conceptner") / "data/general_words.txt").read_text("utf-8").split()
    return dict(zip(table[1::2], map(int, table[::2]), strict=True))


@lru_cache(maxsize=1 << 16)
def commonness(word: str) -> int:
    """For a lower-case word, the binary log of the news articles that have it; 0 if under two."""
    levels = _levels()
    return max(levels.get(word, 0), levels.get(english.singular(word), 0))
