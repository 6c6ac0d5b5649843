"""The data that the package has for each language, in `data/languages/`.

Only training reads it. A trained model has its own copy of the grammar.
"""

from functools import cache
from pathlib import Path

import srsly

from .grammar import Grammar

LANGUAGES = Path(__file__).parents[1] / "data" / "languages"


def language_file(lang: str, name: str) -> str:
    """The text of one of a language's files. It is empty if the language has no such file."""
    path = LANGUAGES / lang / name
    return path.read_text("utf-8") if path.is_file() else ""


@cache
def grammar_of(lang: str) -> Grammar:
    lists = srsly.yaml_loads(language_file(lang, "grammar.yml")) or {}
    return Grammar.from_dict(lists | {"levels": read_levels(language_file(lang, "commonness.txt"))})


def read_levels(table: str) -> dict[str, int]:
    """From lines such as "5 river", which `scripts/count_general_words.py` writes."""
    cells = table.split()
    return dict(zip(cells[1::2], map(int, cells[::2]), strict=True))
