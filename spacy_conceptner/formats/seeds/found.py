"""Saving a run's most confident names as seeds (Cucerzan and Yarowsky 1999, stage 4)."""

from collections import Counter
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import yaml

from ..files import new_file
from .limits import MAX_BYTES, can_be_seed
from .types import OTHER, Seeds, seeds_to_dict

# A name is sure from this many mentions, if this share of them have one label.
MIN_MENTIONS = 3
MIN_AGREEMENT = 0.9
# More reach further in the next run, but are harder to check, and a wrong one is never mended.
MAX_NAMES = 100

_HEADER = "# The given seeds, each list followed by names found in the text. Delete wrong ones.\n"


def save_seeds(path: Path, seeds: Seeds, names: Mapping[tuple[str, str], int]) -> None:
    """Write the seeds and the surest of `names`, which counts mentions by label and text."""
    plain = seeds_to_dict(seeds)
    added: Counter[str] = Counter()
    for label, name in _surest(seeds, names):
        if added[label] < MAX_NAMES:
            plain[label].setdefault("names", []).append(name)
            added[label] += 1
    with new_file(path) as draft:
        draft.write_text(_HEADER + _as_yaml(plain), "utf-8")


def _surest(seeds: Seeds, names: Mapping[tuple[str, str], int]) -> list[tuple[str, str]]:
    """The new names of the user's types, the most frequent first."""
    given = {name for kind in seeds.values() for name in kind.names}
    mentions: Counter[str] = Counter()
    for (_, name), count in names.items():
        mentions[name] += count
    sure = [
        (-count, label, name)
        for (label, name), count in names.items()
        if label in seeds
        and label != OTHER
        and count >= max(MIN_MENTIONS, MIN_AGREEMENT * mentions[name])
        and name not in given
        and can_be_seed(name)
    ]
    return [(label, name) for _, label, name in sorted(sure)]


def _as_yaml(data: dict[str, Any]) -> str:
    dumper = getattr(yaml, "CSafeDumper", yaml.SafeDumper)  # ten times as fast on a long list
    return yaml.dump(data, Dumper=dumper, allow_unicode=True, sort_keys=False, width=MAX_BYTES)
