"""Seeds that come one by one, as the rows of a table do, gathered under their labels."""

import yaml

from .limits import MAX_NAMES, MAX_SEEDS
from .nodes import TOO_MANY, Fault, node_of, tidy


class Gathered:
    def __init__(self) -> None:
        self._types: dict[str, dict] = {}
        self._labels: dict[str, yaml.Node] = {}
        self._count = 0

    def add(self, label: str, key: str, seed: str, line: int) -> None:
        """`key` is as in YAML, and `line` counts from 1."""
        label = tidy(label)
        if label not in self._types:
            self._types[label], self._labels[label] = {}, node_of(label, line - 1)
        self._count += 1
        if self._count > 2 * MAX_SEEDS + MAX_NAMES:
            raise Fault(line - 1, TOO_MANY)
        if key == "lowercase":
            self._types[label][key] = node_of(seed, line - 1)
        else:
            self._types[label].setdefault(key, []).append(node_of(seed, line - 1))

    def nodes(self) -> yaml.Node:
        return node_of({self._labels[label]: keys for label, keys in self._types.items()})
