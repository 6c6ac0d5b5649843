"""The tables derived from a repository's documents, one shard at a time.

Mentions depend on the lexicon, which depends on the whole corpus. So the mentions are stored apart
from the parses, and are rebuilt when documents are added.
"""

import shutil
from collections import defaultdict
from contextlib import suppress
from functools import lru_cache
from operator import attrgetter
from pathlib import Path

import pyarrow as pa
import srsly

from spacy_conceptner.errors import loading
from spacy_conceptner.formats.files import is_draft
from spacy_conceptner.text.features.mentions import KINDS, Mention
from spacy_conceptner.text.features.spelling import KEYS, name_key
from spacy_conceptner.text.grammar import Grammar
from spacy_conceptner.text.lexicon import Lexicon
from spacy_conceptner.text.reading import Reading
from spacy_conceptner.text.word_counts import WordCounts, count_words
from .boilerplate import repeated_capitals
from .manifest import is_shard
from .shards import as_lists, read_documents, read_table, write_table

LEXICON = "lexicon.msgpack"
REBUILD = "If the repository's index folder is damaged, delete it; it is made again."
MENTIONS = pa.schema(
    {
        "document": pa.int32(),
        "key": pa.string(),  # what its name is pooled under, so that no query works that out
        "start": pa.int32(),
        "end": pa.int32(),
        "text": pa.string(),
        "name": pa.string(),
        "relations": pa.list_(pa.string()),
        "context": pa.list_(pa.string()),
        "chance": pa.float32(),
    }
)


def mentions_path(index: Path, kind: str, shard: Path) -> Path:
    return index / kind / shard.name


def remove_index(index: Path) -> None:
    """Remove the files that we wrote, and the folders that this leaves empty."""
    for path in [*sorted(index.rglob("*"), reverse=True), index]:
        with suppress(OSError):
            if is_draft(path):
                shutil.rmtree(path)
            elif path.is_dir():
                path.rmdir()
            elif path.suffix == ".msgpack" or is_shard(path):
                path.unlink()


def count_shard(shard: Path, grammar: Grammar) -> WordCounts:
    return count_words(read_documents(shard), grammar)


@lru_cache(maxsize=1)
def read_lexicon(index: Path) -> Lexicon:
    with loading(str(index / LEXICON), REBUILD):
        return Lexicon.from_dict(srsly.read_msgpack(index / LEXICON))


def write_mentions(shard: Path, index: Path, kinds: list[str]) -> None:
    lexicon, repeated = read_lexicon(index), repeated_capitals(index, shard)
    found: dict[str, list[Mention]] = {kind: [] for kind in kinds}
    numbers: dict[str, list[int]] = {kind: [] for kind in kinds}
    for number, document in enumerate(read_documents(shard)):
        reading = Reading(document, lexicon)
        for kind in kinds:
            mentions = KINDS[kind](reading)
            if kind != "nouns" and (counted := repeated.get(number)):
                mentions = [mention for mention in mentions if mention.start not in counted]
            found[kind] += mentions
            numbers[kind] += [number] * len(mentions)
    for kind in kinds:
        columns = [list(map(attrgetter(field), found[kind])) for field in Mention._fields]
        keys = list(map(KEYS.get(kind, name_key), map(attrgetter("name"), found[kind])))
        table = pa.table([numbers[kind], keys, *columns], schema=MENTIONS)
        write_table(mentions_path(index, kind, shard), table)


def read_mentions(path: Path) -> dict[int, list[Mention]]:
    """A shard's mentions, by the number of their document."""
    table = read_table(path, ["document", *Mention._fields], REBUILD)
    plain = [table[name].to_numpy().tolist() for name in ("start", "end", "text", "name")]
    lists = [as_lists(table[name]) for name in ("relations", "context")]
    mentions = map(Mention, *plain, *lists, table["chance"].to_numpy().tolist())
    by_document: dict[int, list[Mention]] = defaultdict(list)
    for number, mention in zip(table["document"].to_numpy().tolist(), mentions, strict=True):
        by_document[number].append(mention)
    return by_document
