"""YAML and JSON as a tree of nodes, in which every value is a word and knows its line."""

import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import yaml

from ..encodings import first_undecoded
from .limits import (
    MAX_ALIASES,
    MAX_DESCRIPTION_LENGTH,
    MAX_NAMES,
    MAX_NESTING,
    MAX_SEED_LENGTH,
    MAX_SEEDS,
)

EXAMPLE = "LOC: [city, town]"
TOO_MANY = (
    f"more than {MAX_SEEDS:,} seeds, or {MAX_NAMES:,} under `names`. A few dozen nouns a type are "
    "enough, and a list of names belongs under `names`."
)
NO_LABELS = (
    f"expected labels, each with its seeds, such as `{EXAMPLE}`. To give a list of names a label, "
    "write `LOC: {names: [Oslo, Lima]}`, or save it as a .csv with the columns `label` and `name`."
)

# From this many characters on, libyaml's speed is worth more than PyYAML's better messages.
_LONG = 100_000


class Fault(Exception):
    """A fault at a line, counted from zero as PyYAML does. `read_seeds` adds the file."""

    def __init__(self, line: int, message: str) -> None:
        super().__init__(message)
        self.line = line

    @classmethod
    def at(cls, place: yaml.Node | yaml.Event, message: str) -> "Fault":
        return cls(place.start_mark.line if place.start_mark else 0, message)


def compose(text: str) -> yaml.Node | None:
    """The node tree, where `no` and `1984` are still words and each knows its line."""
    # Text pasted from a web page is indented with non-breaking spaces. DOS ends files with Ctrl-Z.
    text = re.sub("[\u200b\ufeff]", "", text).replace("\xa0", " ").rstrip("\x1a")
    if text.lstrip().startswith("{"):
        text = text.replace("\t", " ")  # apart from its tabs, JSON is YAML
    if len(text) > _LONG and yaml.__with_libyaml__:
        with suppress(yaml.YAMLError, UnicodeError):
            _check_size(text, yaml.CBaseLoader)
            return yaml.compose(text, yaml.CBaseLoader)
    try:
        _check_size(text, yaml.BaseLoader)
        return yaml.compose(text, yaml.BaseLoader)
    except yaml.reader.ReaderError as error:
        line = text.count("\n", 0, error.position)
        raise Fault(line, "a control character or a damaged letter. Remove it.") from None
    except (ValueError, OverflowError):  # PyYAML passes any \U escape to chr()
        line = text.count("\n", 0, text.find("\\U"))
        raise Fault(line, "a \\U escape that is no character. Type the letter itself.") from None
    except yaml.MarkedYAMLError as error:
        mark = error.problem_mark
        if mark and text[mark.index : mark.index + 1] == "\t":
            raise Fault(mark.line, "a tab, which YAML does not allow. Use spaces.") from None
        if not re.search(r"^\s*[{\[]|:(\s|$)", text):  # a bare list, with a name such as "@home"
            raise Fault(0, NO_LABELS) from None
        cause = error.problem
        if error.context and error.context_mark:
            cause = f"{error.context} from line {error.context_mark.line + 1}, {cause}"
        raise Fault(
            mark.line if mark else 0,
            f"not valid YAML or JSON ({cause}). Check the brackets, quotes and indentation.",
        ) from None


def node_of(value: object, line: int = 0) -> yaml.Node:
    """Plain data as nodes, so that seeds from anywhere pass through the same checks."""
    mark = yaml.Mark("", 0, line, 0, None, 0)
    if isinstance(value, yaml.Node):
        return value
    if isinstance(value, dict):
        pairs = [(node_of(key, line), node_of(item, line)) for key, item in value.items()]
        return yaml.MappingNode("", pairs, mark)
    if isinstance(value, list):
        return yaml.SequenceNode("", [node_of(item, line) for item in value], mark)
    return yaml.ScalarNode("", "" if value is None else str(value), mark)


def _check_size(text: str, loader: Any) -> None:
    """Refuse runaway nesting, aliases and lists before anything walks through them."""
    aliases = words = 0
    opened: list[tuple[str | None, int]] = []  # each open collection's anchor, and words before it
    sizes: dict[str | None, int] = {}
    for event in yaml.parse(text, loader):
        if isinstance(event, yaml.CollectionStartEvent):
            opened.append((event.anchor, words))
        elif isinstance(event, yaml.CollectionEndEvent):
            anchor, before = opened.pop()
            sizes[anchor] = words - before
        elif isinstance(event, yaml.NodeEvent):
            is_alias = isinstance(event, yaml.AliasEvent)
            aliases += is_alias
            words += sizes.get(event.anchor, 1) if is_alias else 1
        if len(opened) > MAX_NESTING:
            raise Fault.at(event, f"nested over {MAX_NESTING} deep. Write `{EXAMPLE}`.")
        if aliases > MAX_ALIASES:
            raise Fault.at(event, f"more than {MAX_ALIASES} aliases. Write the words out.")
        if words > 2 * MAX_SEEDS + MAX_NAMES:  # with room for keys, bans and repeats
            raise Fault.at(event, TOO_MANY)


def entries(node: yaml.MappingNode, noun: str) -> Iterator[tuple[str, yaml.Node, yaml.Node]]:
    """Each key as a word, its node and its value. A YAML loader would hide a repeated key."""
    seen = set()
    for key_node, value in node.value:
        key = word_at(key_node)
        if not key:
            raise Fault.at(key_node, f"an empty {noun}. Write `{EXAMPLE}`.")
        if key in seen:
            raise Fault.at(key_node, f"the {noun} {key} is repeated. Merge the two entries.")
        seen.add(key)
        yield key, key_node, value


def word_at(node: yaml.Node) -> str:
    if not isinstance(node, yaml.ScalarNode):
        raise Fault.at(node, "expected a word here. If it has a colon or brackets, quote it.")
    check_length(node.value, node)
    word = tidy(_text_at(node))
    check_length(word, node)
    return word


def description_at(node: yaml.Node) -> str:
    """The text on one line."""
    if not isinstance(node, yaml.ScalarNode):
        raise Fault.at(node, "the description is not a text. Put it in quotes.")
    text = unicodedata.normalize("NFC", " ".join(_text_at(node).split()))
    if len(text) > MAX_DESCRIPTION_LENGTH:
        raise Fault.at(
            node, f"a description of over {MAX_DESCRIPTION_LENGTH:,} characters. Shorten it."
        )
    return "" if text in ("null", "~") else text


def _text_at(node: yaml.ScalarNode) -> str:
    # JSON escapes a rare character as two surrogates, which PyYAML leaves apart.
    word = node.value.encode("utf-16", "surrogatepass").decode("utf-16", "surrogatepass")
    if first_undecoded(word) is not None:
        raise Fault.at(node, f"{word!r} has a damaged letter. Type it again.")
    if re.search("[\x00-\x08\x0e-\x1b\x7f]", word):  # JSON can escape these
        raise Fault.at(node, f"{word!r} has a control character. Remove it.")
    return word


def tidy(word: str) -> str:
    """The word with composed accents and single spaces, out of a word processor's quotes."""
    word = unicodedata.normalize("NFC", " ".join(word.split()))
    while word.startswith(("“", "‘")) and word.endswith(("”", "’")):
        word = word[1:-1].strip()
    return word


def check_length(word: str, node: yaml.Node) -> None:
    """Refuse a word that is too long. Normalising can lengthen one, so check again after that."""
    if len(word) > MAX_SEED_LENGTH:
        raise Fault.at(node, f"a word of over {MAX_SEED_LENGTH} characters. Is a comma missing?")
