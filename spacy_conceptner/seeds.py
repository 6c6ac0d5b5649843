"""The user's seeds: a few common nouns, and perhaps some names, for each entity type.

>>> read_seeds({"LOC": ["Cities", "town"]})["LOC"].concepts
('city', 'town')
"""

import io
import json
import re
import unicodedata
from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

import yaml

from . import english
from .bans import Ban
from .decoding import first_undecoded, is_binary, open_text
from .errors import ConceptnerError

OTHER = "OTHER"  # reserved: kinds of names to leave untagged
BANNED = "BANNED"  # reserved: rules that must not be used

MAX_BYTES = 1_000_000
MAX_TYPES = 100
MAX_SEEDS = 20_000
MAX_SEED_LENGTH = 200
MAX_ALIASES = 100
MAX_NESTING = 10

_LISTS = ("concepts", "names", "contains")
_BOOLEANS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}
_EXAMPLE = "LOC: [city, town]"


@dataclass(frozen=True)
class TypeSeeds:
    """The seeds of one entity type."""

    concepts: tuple[str, ...] = ()  # common nouns and pronouns, lower-case and singular
    names: tuple[str, ...] = ()  # whole names
    contains: tuple[str, ...] = ()  # words inside a name
    lowercase: bool = False  # the type's names need no capital


class Seeds(dict[str, TypeSeeds]):
    """The seeds of each label."""

    banned: tuple[Ban, ...] = ()


class _Fault(Exception):
    """A fault at a line, counted from zero as PyYAML does. `read_seeds` adds the file."""

    def __init__(self, line: int, message: str) -> None:
        super().__init__(message)
        self.line = line

    @classmethod
    def at(cls, place: yaml.Node | yaml.Event, message: str) -> "_Fault":
        return cls(place.start_mark.line if place.start_mark else 0, message)


def read_seeds(source: str | Path | Mapping) -> Seeds:
    """Check and normalise the seeds of a YAML or JSON file, or of a mapping of the same shape."""
    if isinstance(source, Seeds):
        source = seeds_to_dict(source)
    is_file = isinstance(source, str | Path)
    text = _read(Path(source)) if isinstance(source, str | Path) else _as_json(source)
    try:
        return _read_types(_compose(text))
    except _Fault as fault:
        place = f"{source}, line {fault.line + 1}" if is_file else "Seeds"
        raise ConceptnerError(f"{place}: {fault}") from None


def seeds_to_dict(seeds: Mapping[str, TypeSeeds]) -> dict[str, Any]:
    """Plain data that `read_seeds` accepts, without the keys that have their default."""
    plain: dict[str, Any] = {
        label: {
            key: list(value) if key in _LISTS else value
            for key, value in asdict(type_seeds).items()
            if value
        }
        for label, type_seeds in seeds.items()
    }
    if isinstance(seeds, Seeds) and seeds.banned:
        plain[BANNED] = list(map(str, seeds.banned))
    return plain


def _as_json(seeds: Mapping) -> str:
    """A mapping as the text of a file, so that both pass through the same checks."""

    def plain(value: object) -> object:
        if isinstance(value, TypeSeeds):
            return asdict(value)
        if isinstance(value, Mapping):
            return dict(value)
        if isinstance(value, set | frozenset):
            return sorted(value)
        raise TypeError(f"{value!r} is not a word or a list of words")

    try:
        return json.dumps(seeds, default=plain)
    except (TypeError, ValueError, RecursionError) as error:
        raise ConceptnerError(f"Seeds: {error}. Write {{'LOC': ['city', 'town']}}.") from None


def _read(path: Path) -> str:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
        if len(data) > MAX_BYTES or is_binary(data):
            raise ConceptnerError(
                f"{path} is not a seeds file. Give a YAML or JSON file of at most {MAX_BYTES:,} "
                f"bytes, with lines such as `{_EXAMPLE}`."
            )
        with open_text(io.BytesIO(data), str(path)) as text:
            return text.read()
    except OSError as error:
        raise ConceptnerError(
            f"Cannot read the seeds file {path}: {error.strerror}. Check the path."
        ) from None
    except UnicodeError:
        raise ConceptnerError(f"{path} is cut short or damaged. Save it again as UTF-8.") from None


def _compose(text: str) -> yaml.Node | None:
    """The node tree, where `no` and `1984` are still words and each knows its line."""
    # Text pasted from a web page is indented with non-breaking spaces. DOS ends files with Ctrl-Z.
    text = re.sub("[\u200b\ufeff]", "", text).replace("\xa0", " ").rstrip("\x1a")
    if text.lstrip().startswith("{"):
        text = text.replace("\t", " ")  # apart from its tabs, JSON is YAML
    try:
        _check_size(text)
        return yaml.compose(text, yaml.BaseLoader)
    except yaml.reader.ReaderError as error:
        line = text.count("\n", 0, error.position)
        raise _Fault(line, "a control character or a damaged letter. Remove it.") from None
    except (ValueError, OverflowError):  # PyYAML passes any \U escape to chr()
        line = text.count("\n", 0, text.find("\\U"))
        raise _Fault(line, "a \\U escape that is no character. Type the letter itself.") from None
    except yaml.MarkedYAMLError as error:
        mark = error.problem_mark
        if mark and text[mark.index : mark.index + 1] == "\t":
            raise _Fault(mark.line, "a tab, which YAML does not allow. Use spaces.") from None
        cause = error.problem
        if error.context and error.context_mark:
            cause = f"{error.context} from line {error.context_mark.line + 1}, {cause}"
        raise _Fault(
            mark.line if mark else 0,
            f"not valid YAML or JSON ({cause}). Check the brackets, quotes and indentation.",
        ) from None


def _check_size(text: str) -> None:
    """Refuse runaway nesting and aliases before anything recurses into them."""
    depth = aliases = 0
    for event in yaml.parse(text, yaml.BaseLoader):
        depth += isinstance(event, yaml.CollectionStartEvent)
        depth -= isinstance(event, yaml.CollectionEndEvent)
        aliases += isinstance(event, yaml.AliasEvent)
        if depth > MAX_NESTING:
            raise _Fault.at(event, f"nested over {MAX_NESTING} deep. Write `{_EXAMPLE}`.")
        if aliases > MAX_ALIASES:
            raise _Fault.at(event, f"more than {MAX_ALIASES} aliases. Write the words out.")


def _read_types(root: yaml.Node | None) -> Seeds:
    if not isinstance(root, yaml.MappingNode):
        raise _Fault(0, f"expected labels, each with its seeds, such as `{_EXAMPLE}`.")
    seeds = Seeds()
    owners: dict[tuple[str, str], str] = {}
    for label, label_node, node in _entries(root, "label"):
        if label == BANNED:
            seeds.banned = _read_bans(node)
            continue
        if len(seeds) == MAX_TYPES:
            raise _Fault.at(label_node, f"more than {MAX_TYPES} types. Merge or drop some.")
        seeds[label] = found = _read_type(label, node, owners)
        if label != OTHER and not (found.concepts or found.names or found.contains):
            raise _Fault.at(label_node, f"{label} has no seeds. Give it some, or remove it.")
    if not seeds.keys() - {OTHER}:
        raise _Fault.at(root, f"no type to tag ({OTHER} is not one). Add one: `{_EXAMPLE}`.")
    return seeds


def _read_bans(node: yaml.Node) -> tuple[Ban, ...]:
    fix = f"Write `{BANNED}: [Head(bank) -> ORG]`."
    if node.value != "" and not isinstance(node, yaml.SequenceNode):
        raise _Fault.at(node, f"{BANNED} is not a list of rules. {fix}")
    bans = []
    for item in node.value:
        if (ban := Ban.parse(_word(item))) is None:
            raise _Fault.at(item, f"{item.value!r} is not a rule. {fix}")
        bans.append(ban)
    return tuple(dict.fromkeys(bans))


def _read_type(label: str, node: yaml.Node, owners: dict[tuple[str, str], str]) -> TypeSeeds:
    if not isinstance(node, yaml.MappingNode):
        return TypeSeeds(concepts=_read_list(label, "concepts", node, owners))
    fields: dict[str, Any] = {}
    for key, key_node, value in _entries(node, "key"):
        if key in _LISTS:
            fields[key] = _read_list(label, key, value, owners)
        elif key == "lowercase":
            fields[key] = _BOOLEANS.get(_word(value).lower())
            if fields[key] is None:
                raise _Fault.at(value, f"lowercase is {value.value!r}. Write true or false.")
        else:
            raise _Fault.at(
                key_node,
                f"unknown key {key!r} under {label}. Use {', '.join(_LISTS)} or lowercase.",
            )
    return TypeSeeds(**fields)


def _read_list(
    label: str, key: str, node: yaml.Node, owners: dict[tuple[str, str], str]
) -> tuple[str, ...]:
    """The seeds under one key. `owners` gathers the type of every seed so far."""
    if node.value == "":
        return ()
    if not isinstance(node, yaml.SequenceNode):
        raise _Fault.at(node, f"the {key} of {label} are not a list. Write [one, another].")
    seeds = []
    for item in node.value:
        seed = _word(item)
        if not seed:
            continue
        if key == "concepts":
            if re.search("[,;]", seed):
                raise _Fault.at(item, f"{seed!r} is several concepts in one. Write [one, another].")
            seed = english.singular(unicodedata.normalize("NFC", seed.lower()))
        if key == "contains" and re.search("[ -]", seed):
            raise _Fault.at(item, f"{seed!r} is several words. Give one, or put it under names.")
        owner = owners.setdefault((key, seed), label)
        if owner != label:
            raise _Fault.at(item, f"{seed!r} is a seed of both {owner} and {label}. Keep one.")
        if len(owners) > MAX_SEEDS:
            raise _Fault.at(item, f"more than {MAX_SEEDS:,} seeds. A few dozen a type are enough.")
        seeds.append(seed)
    return tuple(dict.fromkeys(seeds))


def _entries(node: yaml.MappingNode, noun: str) -> Iterator[tuple[str, yaml.Node, yaml.Node]]:
    """Each key as a word, its node and its value. A YAML loader would hide a repeated key."""
    seen = set()
    for key_node, value in node.value:
        key = _word(key_node)
        if not key:
            raise _Fault.at(key_node, f"an empty {noun}. Write `{_EXAMPLE}`.")
        if key in seen:
            raise _Fault.at(key_node, f"the {noun} {key} is repeated. Merge the two entries.")
        seen.add(key)
        yield key, key_node, value


def _word(node: yaml.Node) -> str:
    if not isinstance(node, yaml.ScalarNode):
        raise _Fault.at(node, "expected a word here. If it has a colon or brackets, quote it.")
    if len(node.value) > MAX_SEED_LENGTH:
        raise _Fault.at(node, f"a word of over {MAX_SEED_LENGTH} characters. Is a comma missing?")
    # JSON escapes a rare character as two surrogates, which PyYAML leaves apart.
    word = node.value.encode("utf-16", "surrogatepass").decode("utf-16", "surrogatepass")
    if first_undecoded(word) is not None:
        raise _Fault.at(node, f"{word!r} has a damaged letter. Type it again.")
    word = word.strip()
    if word.startswith(("“", "‘")) and word.endswith(("”", "’")):  # a word processor's quoting
        word = word[1:-1]
    return unicodedata.normalize("NFC", " ".join(word.split()))
