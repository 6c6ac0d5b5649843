"""The features of a word that do not depend on its context. They are computed once a word.

Most are stored as one letter a token, since a string is searched much faster than a list.
"""

from typing import NamedTuple

from .casing import CAPITAL, MARK, NUMBER, case
from .document import SENTENCE_ENDS
from .grammar import Grammar
from .lexicon import Lexicon
from .looks import DIVIDER, look
from .tags import TagChoice, tag_choice

# The roles of the tokens that are searched for.
SENTENCE_END, HYPHEN, ANAPHOR, NO_ROLE = ".-a "

_LIST_BREAKS = ("/", "*", "\n", "or", "'s")
_LIST_MARKS = {"and": "&", "the": "t", '"': "q", ";": ","} | dict.fromkeys(_LIST_BREAKS, "x")


class Traits(NamedTuple):
    """Each has an item a token, and one more for a final mark. That is also token -1."""

    lower: list[str]
    tag_choices: list[TagChoice]
    cases: str
    looks: str
    list_looks: str
    roles: str


def traits_of(words: list[str], lexicon: Lexicon) -> Traits:
    rows = lexicon.memo(_traits).of(words)
    rows.append((".", tag_choice(".", MARK, lexicon), f"{MARK}{DIVIDER}.{SENTENCE_END}"))
    letters = "".join([row[2] for row in rows])
    columns = (letters[i::4] for i in range(4))
    return Traits([row[0] for row in rows], [row[1] for row in rows], *columns)


def _traits(word: str, lexicon: Lexicon) -> tuple[str, TagChoice, str]:
    lower, kind, grammar = word.lower(), case(word), lexicon.grammar
    letters = kind + look(word, lexicon) + _list_look(word, kind, grammar) + _role(lower, grammar)
    return lower, tag_choice(lower, kind, lexicon), letters


def _list_look(word: str, kind: str, grammar: Grammar) -> str:
    """C a capital, N a number, & "and", t "the", q a quote, f a short word or a mark that a title
    may hold, x any other word. Commas, periods and brackets stand for themselves."""
    if word in _LIST_MARKS or word in ",.()":
        return _LIST_MARKS.get(word, word[:1])
    if kind in (CAPITAL, NUMBER):
        return "C" if kind == CAPITAL else "N"
    return "f" if len(word) <= 3 or word in grammar.title_links else "x"


def _role(lower: str, grammar: Grammar) -> str:
    if lower in SENTENCE_ENDS:
        return SENTENCE_END
    return HYPHEN if lower == "-" else ANAPHOR if lower in grammar.anaphors else NO_ROLE
