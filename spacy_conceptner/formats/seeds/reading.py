"""Checking and normalising the seeds of a file or a mapping.

>>> read_seeds({"LOC": ["Cities", "town"]})["LOC"].concepts
('city', 'town')
"""

import os
import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

import yaml

from spacy_conceptner.errors import ConceptnerError, warn
from spacy_conceptner.text.languages import grammar_of
from ..run import listed
from .bans import Ban
from .limits import MAX_NAMES, MAX_SEEDS, MAX_TYPES
from .nodes import (
    EXAMPLE,
    NO_LABELS,
    TOO_MANY,
    Fault,
    check_length,
    description_at,
    entries,
    tidy,
    word_at,
)
from .sources import file_nodes, python_nodes
from .types import BANNED, LISTS, OTHER, Seeds, TypeSeeds, merged, seeds_to_dict

_BOOLEANS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}
# Alone after a label, these are a slip such as a `lowercase: true` that is not indented.
_NOT_SEEDS = {"null", "~", *_BOOLEANS}
_SEPARATOR = re.compile("[,;]")


# A file, a list of files, a mapping, or a list of `entity_ruler` patterns.
SeedsSource = str | os.PathLike | Mapping | Sequence


def read_seeds(source: SeedsSource, encoding: str | None = None) -> Seeds:
    """Check and normalise the seeds. Those of several files are merged.

    `encoding` is the corpus's. It holds for a file unless that is Unicode.
    """
    files = seeds_files(source)
    if len(files) == 1:
        with _faults_in(files[0]):
            return _complete(file_nodes(files[0], encoding))
    if files:
        parts = []
        for file in files:
            with _faults_in(file):
                parts.append(_read_types(file_nodes(file, encoding), is_part=True))
        source = merged(parts)
    assert not isinstance(source, str | os.PathLike)  # a path is one of `files`
    with _faults_in(" with ".join(map(str, files)) or "Seeds"):
        return _complete(
            python_nodes(seeds_to_dict(source) if isinstance(source, Seeds) else source)
        )


def seeds_files(source: object) -> list[Path]:
    """The files that a source of seeds names, if it names any."""
    given = source if isinstance(source, list | tuple) else [source]
    paths = [Path(item) for item in given if isinstance(item, str | os.PathLike)]
    if len(paths) < len(given):
        return []
    # A list of bare words is seeds that lack their label.
    are_files = given is not source or any(path.suffix or os.path.lexists(path) for path in paths)
    return paths if are_files else []


@contextmanager
def _faults_in(place: Path | str) -> Iterator[None]:
    try:
        yield
    except Fault as fault:
        line = f", line {fault.line + 1}" if isinstance(place, Path) else ""
        raise ConceptnerError(f"{place}{line}: {fault}") from None


def _complete(root: yaml.Node | None) -> Seeds:
    seeds = _read_types(root)
    assert root is not None
    if not seeds.types:
        raise Fault.at(root, f"no type to tag ({OTHER} is not one). Add one: `{EXAMPLE}`.")
    _drop_shared_names(seeds, root)
    return seeds


def _read_types(root: yaml.Node | None, *, is_part: bool = False) -> Seeds:
    """The seeds of one file. If it `is_part` of several, a type may have none."""
    if not isinstance(root, yaml.MappingNode):
        raise Fault(0, NO_LABELS)
    seeds = Seeds()
    owners: dict[tuple[str, str], str] = {}
    for label, label_node, node in entries(root, "label"):
        if label == BANNED:
            seeds.banned = _read_bans(node)
            continue
        if len(seeds) == MAX_TYPES:
            raise Fault.at(label_node, f"more than {MAX_TYPES} types. Merge or drop some.")
        seeds[label] = found = _read_type(label, node, owners)
        if sum(len(kind.names) for kind in seeds.values()) > MAX_NAMES:
            raise Fault.at(label_node, TOO_MANY)
        if label != OTHER and not (is_part or found.concepts or found.names or found.contains):
            fix = "Give it some, or remove it."
            if found.description:
                fix = "Training does not read a description. Add a few nouns under `concepts`."
            raise Fault.at(label_node, f"{label} has no seeds. {fix}")
    return seeds


def _drop_shared_names(seeds: Seeds, root: yaml.Node) -> None:
    """Drop names that are listed under two types, such as "Jordan". Their contexts decide."""
    counts = Counter(name for kind in seeds.values() for name in kind.names)
    if not (shared := [name for name, count in counts.items() if count > 1]):
        return
    for label, kind in seeds.items():
        names = tuple(name for name in kind.names if counts[name] == 1)
        if label != OTHER and not (names or kind.concepts or kind.contains):
            raise Fault.at(root, f"each name of {label} is also a seed of another type. Keep one.")
        seeds[label] = replace(kind, names=names)
    warn(f"These names are seeds of two types, and were left out of both: {listed(shared)}.")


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
        elif key == "description":
            fields[key] = description_at(value)
        else:
            fix = f"Use {', '.join(LISTS)}, lowercase or description."
            if "description" in fields and value.value == "":  # a comma ends a text within { }
                fix = "If it is part of the description, put that in quotes."
            raise Fault.at(key_node, f"unknown key {key!r} under {label}. {fix}")
    return TypeSeeds(**fields)


def _read_list(
    label: str, key: str, node: yaml.Node, owners: dict[tuple[str, str], str]
) -> tuple[str, ...]:
    """The seeds under one key. `owners` gathers the type of every seed so far, but for names."""
    seeds = []
    for item in _items(label, key, node):
        seed = word_at(item)
        if key == "concepts":
            if _SEPARATOR.search(seed):  # a sign that only normalising turns into one
                raise Fault.at(item, f"{seed!r} is several concepts in one. Write [one, another].")
            seed = _as_concept(seed)
            check_length(seed, item)
        if not seed:
            continue
        if key == "contains" and re.search("[ -]", seed):
            raise Fault.at(item, f"{seed!r} is several words. Give one, or put it under names.")
        owner = label if key == "names" else owners.setdefault((key, seed), label)
        if owner != label:
            raise Fault.at(item, f"{seed!r} is a seed of both {owner} and {label}. Keep one.")
        if len(owners) > MAX_SEEDS:
            raise Fault.at(item, TOO_MANY)
        seeds.append(seed)
    return tuple(dict.fromkeys(seeds))


def _items(label: str, key: str, node: yaml.Node) -> list[yaml.Node]:
    """A string counts as a list. Commas part it, except in names: "Washington, D.C."."""
    is_string = isinstance(node, yaml.ScalarNode) and node.value.lower() not in _NOT_SEEDS
    if not (is_string or isinstance(node, yaml.SequenceNode)) or (
        is_string and key == "names" and _SEPARATOR.search(node.value)
    ):
        raise Fault.at(node, f"the {key} of {label} are not a list. Write [one, another].")
    items = [node] if is_string else node.value
    if key == "names":
        return items
    parts: list[yaml.Node] = []
    for item in items:
        if isinstance(item, yaml.ScalarNode) and (is_string or key == "concepts"):
            words = _SEPARATOR.split(item.value, MAX_SEEDS)
            parts += (yaml.ScalarNode("", word, item.start_mark) for word in words)
        else:
            parts.append(item)
        if len(parts) > 2 * MAX_SEEDS:
            raise Fault.at(item, TOO_MANY)
    return parts


def _as_concept(word: str) -> str:
    """Lower-case and singular, so that a second reading changes nothing: "womens" takes two."""
    while (plainer := tidy(grammar_of("en").singular(word.lower()))) != word:
        word = plainer
    return word
