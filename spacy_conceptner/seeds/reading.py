"""Checking and normalising the seeds of a file or a mapping.

>>> read_seeds({"LOC": ["Cities", "town"]})["LOC"].concepts
('city', 'town')
"""

import io
import json
import re
from collections.abc import Mapping
from dataclasses import asdict
from pathlib import Path
from typing import Any

import yaml

from ..errors import ConceptnerError
from ..io.encodings import is_binary, open_text
from ..text import english
from .bans import Ban
from .limits import MAX_BYTES, MAX_SEEDS, MAX_TYPES
from .nodes import EXAMPLE, TOO_MANY, Fault, check_length, compose, entries, tidy, word_at
from .types import BANNED, LISTS, OTHER, Seeds, TypeSeeds, seeds_to_dict

_BOOLEANS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}


def read_seeds(source: str | Path | Mapping, encoding: str | None = None) -> Seeds:
    """Check and normalise the seeds of a YAML or JSON file, or of a mapping of the same shape.

    `encoding` is the corpus's. It holds for the file unless that is Unicode.
    """
    if isinstance(source, Seeds):
        source = seeds_to_dict(source)
    is_file = isinstance(source, str | Path)
    text = _read(Path(source), encoding) if isinstance(source, str | Path) else _as_text(source)
    try:
        return _read_types(compose(text))
    except Fault as fault:
        place = f"{source}, line {fault.line + 1}" if is_file else "Seeds"
        raise ConceptnerError(f"{place}: {fault}") from None


def _as_text(seeds: Mapping) -> str:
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
        # Not left as JSON: PyYAML refuses a key whose escapes run past 1,024 characters.
        return yaml.safe_dump(json.loads(json.dumps(seeds, default=plain)), sort_keys=False)
    except (TypeError, ValueError, RecursionError) as error:
        raise ConceptnerError(f"Seeds: {error}. Write {{'LOC': ['city', 'town']}}.") from None


def _read(path: Path, encoding: str | None) -> str:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
        if len(data) > MAX_BYTES or is_binary(data):
            raise ConceptnerError(
                f"{path} is not a seeds file. Give a YAML or JSON file of at most {MAX_BYTES:,} "
                f"bytes, with lines such as `{EXAMPLE}`."
            )
        with open_text(io.BytesIO(data), str(path), hint=encoding) as text:
            return text.read()
    except OSError as error:
        raise ConceptnerError(
            f"Cannot read the seeds file {path}: {error.strerror}. Check the path."
        ) from None
    except UnicodeError:
        raise ConceptnerError(f"{path} is cut short or damaged. Save it again as UTF-8.") from None


def _read_types(root: yaml.Node | None) -> Seeds:
    if not isinstance(root, yaml.MappingNode):
        raise Fault(0, f"expected labels, each with its seeds, such as `{EXAMPLE}`.")
    seeds = Seeds()
    owners: dict[tuple[str, str], str] = {}
    for label, label_node, node in entries(root, "label"):
        if label == BANNED:
            seeds.banned = _read_bans(node)
            continue
        if len(seeds) == MAX_TYPES:
            raise Fault.at(label_node, f"more than {MAX_TYPES} types. Merge or drop some.")
        seeds[label] = found = _read_type(label, node, owners)
        if label != OTHER and not (found.concepts or found.names or found.contains):
            raise Fault.at(label_node, f"{label} has no seeds. Give it some, or remove it.")
    if not seeds.types:
        raise Fault.at(root, f"no type to tag ({OTHER} is not one). Add one: `{EXAMPLE}`.")
    return seeds


def _read_bans(node: yaml.Node) -> tuple[Ban, ...]:
    fix = f"Write `{BANNED}: [Head(bank) -> ORG]`."
    if node.value != "" and not isinstance(node, yaml.SequenceNode):
        raise Fault.at(node, f"{BANNED} is not a list of rules. {fix}")
    bans = []
    for item in node.value:
        if (ban := Ban.parse(word_at(item))) is None:
            raise Fault.at(item, f"{item.value!r} is not a rule. {fix}")
        check_length(str(ban), item)
        bans.append(ban)
    return tuple(dict.fromkeys(bans))


def _read_type(label: str, node: yaml.Node, owners: dict[tuple[str, str], str]) -> TypeSeeds:
    if not isinstance(node, yaml.MappingNode):
        return TypeSeeds(concepts=_read_list(label, "concepts", node, owners))
    fields: dict[str, Any] = {}
    for key, key_node, value in entries(node, "key"):
        if key in LISTS:
            fields[key] = _read_list(label, key, value, owners)
        elif key == "lowercase":
            fields[key] = _BOOLEANS.get(word_at(value).lower())
            if fields[key] is None:
                raise Fault.at(value, f"lowercase is {value.value!r}. Write true or false.")
        else:
            raise Fault.at(
                key_node,
                f"unknown key {key!r} under {label}. Use {', '.join(LISTS)} or lowercase.",
            )
    return TypeSeeds(**fields)


def _read_list(
    label: str, key: str, node: yaml.Node, owners: dict[tuple[str, str], str]
) -> tuple[str, ...]:
    """The seeds under one key. `owners` gathers the type of every seed so far."""
    if node.value == "":
        return ()
    if not isinstance(node, yaml.SequenceNode):
        raise Fault.at(node, f"the {key} of {label} are not a list. Write [one, another].")
    seeds = []
    for item in node.value:
        seed = word_at(item)
        if key == "concepts":
            if re.search("[,;]", seed):
                raise Fault.at(item, f"{seed!r} is several concepts in one. Write [one, another].")
            seed = _as_concept(seed)
            check_length(seed, item)
        if not seed:
            continue
        if key == "contains" and re.search("[ -]", seed):
            raise Fault.at(item, f"{seed!r} is several words. Give one, or put it under names.")
        owner = owners.setdefault((key, seed), label)
        if owner != label:
            raise Fault.at(item, f"{seed!r} is a seed of both {owner} and {label}. Keep one.")
        if len(owners) > MAX_SEEDS:
            raise Fault.at(item, TOO_MANY)
        seeds.append(seed)
    return tuple(dict.fromkeys(seeds))


def _as_concept(word: str) -> str:
    """Lower-case and singular, so that a second reading changes nothing: "womens" takes two."""
    while (plainer := tidy(english.singular(word.lower()))) != word:
        word = plainer
    return word
