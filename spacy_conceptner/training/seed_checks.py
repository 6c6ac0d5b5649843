"""Warnings of seeds that are valid, but probably do not do what was meant."""

import re
from collections import defaultdict
from functools import partial
from pathlib import Path

from ..io.run import listed, warn
from ..repository.shards import read_documents
from ..repository.store import Repository
from ..seeds.types import BANNED, OTHER, Seeds
from ..text.document import normal

# Names and text are cut alike, whatever the tokenizer does: at spaces and marks, and between the
# letters of scripts that have no spaces.
_PIECE = re.compile(r"[^\W\u0e00-\u109f\u1780-\u17ff\u3040-\u9fff]+|\S")
_RESERVED = {OTHER: "kinds of names to leave untagged", BANNED: "rules that must not be used"}


def warn_of_reserved_labels(seeds: Seeds) -> None:
    for label in seeds.types:
        if meaning := _RESERVED.get(label.upper()):
            warn(
                f"{label!r} will be tagged as a type of its own. For {meaning}, write "
                f"{label.upper()}."
            )


def warn_of_absent_names(repository: Repository, seeds: Seeds) -> None:
    keys = {name: _key(name) for kind in seeds.values() for name in kind.names}
    if not keys:
        return
    find = partial(_occurring, keys=frozenset(keys.values()))
    met = set().union(*repository.workers.map(find, repository.shards))
    absent = {
        label: [name for name in kind.names if keys[name] not in met]
        for label, kind in seeds.items()
    }
    if not (names := [name for of_type in absent.values() for name in of_type]):
        return
    by_type = "; ".join(f"{label}: {listed(found)}" for label, found in absent.items() if found)
    message = (
        f"These seeds never occur in the corpus ({by_type}). Names are matched as written: check "
        "their spelling, capitals and endings, or add text that uses them."
    )
    if several := next((name for name in names if re.search("[,;] ", name)), None):
        message += (
            f" {several!r} was read as one name. If it is several, give each a line of its own, "
            "or write `names: [one, another]`."
        )
    warn(message)


def _key(name: str) -> str:
    return " ".join(_PIECE.findall(normal(name)))


def _occurring(shard: Path, keys: frozenset[str]) -> set[str]:
    """The time does not grow with the number of names: only their lengths are tried."""
    lengths = defaultdict(set)
    for key in keys:
        lengths[key.partition(" ")[0]].add(key.count(" ") + 1)
    met = set()
    for document in read_documents(shard):
        pieces = _PIECE.findall(document.text(0, len(document.words)))
        for i, piece in enumerate(pieces):
            for length in lengths.get(piece, ()):
                if (key := " ".join(pieces[i : i + length])) in keys:
                    met.add(key)
    return met
