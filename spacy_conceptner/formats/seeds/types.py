"""The user's seeds: a few common nouns, and perhaps some names, for each entity type."""

from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass
from typing import Any

from .bans import Ban

OTHER = "OTHER"  # reserved: kinds of names to leave untagged
BANNED = "BANNED"  # reserved: rules that must not be used

LISTS = ("concepts", "names", "contains")


@dataclass(frozen=True)
class TypeSeeds:
    """The seeds of one entity type."""

    concepts: tuple[str, ...] = ()  # common nouns and pronouns, lower-case and singular
    names: tuple[str, ...] = ()  # whole names
    contains: tuple[str, ...] = ()  # words inside a name
    lowercase: bool = False  # the type's names need no capital
    description: str = ""  # what the type means, for whoever answers a review


class Seeds(dict[str, TypeSeeds]):
    """The seeds of each label."""

    banned: tuple[Ban, ...] = ()

    @property
    def types(self) -> list[str]:
        """The labels to tag."""
        return [label for label in self if label != OTHER]


def merged(parts: Iterable[Seeds]) -> Seeds:
    """The seeds of all, label by label. Repeats go when the result is read.

    A later description replaces an earlier one.
    """
    whole = Seeds()
    for part in parts:
        whole.banned += part.banned
        for label, new in part.items():
            old = whole.get(label, TypeSeeds())
            lists = {key: getattr(old, key) + getattr(new, key) for key in LISTS}
            whole[label] = TypeSeeds(
                **lists,
                lowercase=old.lowercase or new.lowercase,
                description=new.description or old.description,
            )
    return whole


def seeds_to_dict(seeds: Mapping[str, TypeSeeds]) -> dict[str, Any]:
    """Plain data that `read_seeds` accepts, without the keys that have their default."""
    plain: dict[str, Any] = {
        label: {
            key: list(value) if key in LISTS else value
            for key, value in asdict(type_seeds).items()
            if value
        }
        for label, type_seeds in seeds.items()
    }
    if isinstance(seeds, Seeds) and seeds.banned:
        plain[BANNED] = list(map(str, seeds.banned))
    return plain
