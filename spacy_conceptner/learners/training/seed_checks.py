"""Warnings of seeds that are valid, but probably do not do what was meant."""

import re
from functools import partial
from pathlib import Path

from spacy_conceptner.corpus.repository.shards import read_documents
from spacy_conceptner.corpus.repository.store import Repository
from spacy_conceptner.formats.run import listed, warn
from spacy_conceptner.formats.seeds.types import BANNED, OTHER, Seeds
from spacy_conceptner.text.document import normal
from ..labelling.known_names import KnownNames, pieces
from .listed_names import as_matched

_RESERVED = {OTHER: "kinds of names to leave untagged", BANNED: "rules that must not be used"}


def warn_of_reserved_labels(seeds: Seeds) -> None:
    for label in seeds.types:
        if meaning := _RESERVED.get(label.upper()):
            warn(
                f"{label!r} will be tagged as a type of its own. For {meaning}, write "
                f"{label.upper()}."
            )


def warn_of_absent_names(repository: Repository, seeds: Seeds, known: KnownNames) -> None:
    """`known` has the listed names and their forms. A name occurs if one of its forms does."""
    if not known:
        return
    find = partial(_occurring, known=known)
    met = set().union(*repository.workers.map(find, repository.shards))
    absent = {
        label: [name for name in kind.names if normal(as_matched(name, kind)) not in met]
        for label, kind in seeds.items()
    }
    if not (names := [name for of_type in absent.values() for name in of_type]):
        return
    by_type = "; ".join(f"{label}: {listed(found)}" for label, found in absent.items() if found)
    message = (
        f"These seeds never occur in the corpus ({by_type}). Check their spelling and "
        "capitals, or add text that uses them."
    )
    if several := next((name for name in names if re.search("[,;] ", name)), None):
        message += (
            f" {several!r} was read as one name. If it is several, give each a line of its own, "
            "or write `names: [one, another]`."
        )
    warn(message)


def _occurring(shard: Path, known: KnownNames) -> set[str]:
    """The listed names that the shard has, even within a token, as "U.S." is in "U.S.-led"."""
    texts = (document.text(0, len(document.words)) for document in read_documents(shard))
    return {match.name.listed for text in texts for match in known.find_all(pieces(text))}
