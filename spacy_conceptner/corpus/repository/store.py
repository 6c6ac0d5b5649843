"""A finished repository, opened for reading and for queries."""

import glob
import shutil
import tempfile
from collections import Counter, defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from hashlib import blake2b
from pathlib import Path
from typing import Any

import duckdb
import srsly
from tqdm import tqdm

from spacy_conceptner.errors import ConceptnerError
from spacy_conceptner.formats.files import new_file
from spacy_conceptner.text.candidates.registry import finder_names
from spacy_conceptner.text.languages import grammar_of
from spacy_conceptner.text.lexicon import Lexicon
from spacy_conceptner.text.word_counts import WordCounts, add_counts, build_lexicon
from ..parallel.workers import Workers
from .boilerplate import count_windows, write_boilerplate
from .index import (
    LEXICON,
    REBUILD,
    count_shard,
    mentions_path,
    read_lexicon,
    remove_index,
    write_mentions,
)
from .manifest import INDEX, NONE, Manifest, shard_path
from .rows import Rows

# Raise this when mentions or the lexicon change: older indexes are then made again.
INDEX_VERSION = 26
# DuckDB spills to disk past this.
QUERY_MEMORY = "1GB"


class Repository:
    def __init__(self, folder: Path, workers: Workers) -> None:
        self.folder = folder.resolve()
        self.workers = workers
        self.manifest = Manifest.read(folder)
        if not self.manifest.finished:
            raise ConceptnerError(
                f"The ingest into {folder} did not finish. Run it again, and it will resume."
            )
        workers.require_reach(self.folder)
        self.parsed = self.manifest.parser != NONE
        self.shards = [shard_path(self.folder, shard) for shard in self.manifest.shards]
        self.grammar = grammar_of(self.manifest.lang)
        self.has_grammar = bool(self.grammar.closed)
        made_from = INDEX_VERSION, finder_names(), self.grammar.to_dict(), self.manifest.shards
        key = blake2b(repr(made_from).encode(), digest_size=6)
        self.index = self.folder / INDEX / key.hexdigest()

    @property
    def lexicon(self) -> Lexicon:
        self._write_lexicon()
        return read_lexicon(self.index)

    def build_index(self, *kinds: str) -> None:
        """Write these tables of mentions in one pass, where they are not there yet."""
        self._write_lexicon()
        lacking = [
            kind
            for kind in dict.fromkeys(kinds)
            if not all(mentions_path(self.index, kind, shard).exists() for shard in self.shards)
        ]
        if lacking:
            done = self.workers.map(
                partial(write_mentions, index=self.index, kinds=lacking), self.shards
            )
            for _ in tqdm(
                done, "Finding mentions", len(self.shards), unit=" shards", mininterval=1
            ):
                pass

    def mention_files(self, kind: str) -> list[Path]:
        self.build_index(kind)
        return [mentions_path(self.index, kind, shard) for shard in self.shards]

    @contextmanager
    def scratch(self) -> Iterator[Path]:
        """A temporary folder that the workers can reach."""
        parent = self.workers.scratch_parent(self.folder)
        with tempfile.TemporaryDirectory(prefix="conceptner-", dir=parent) as folder:
            if parent:  # a cluster's workers may run as another user
                shutil.copymode(parent, folder)
            yield Path(folder)

    @contextmanager
    def connect(self, kind: str) -> Iterator[duckdb.DuckDBPyConnection]:
        """A connection in which the view `mentions` holds all those of one kind."""
        files = [glob.escape(str(path)) for path in self.mention_files(kind)]
        with tempfile.TemporaryDirectory() as spill:
            settings: dict[str, Any] = {
                "memory_limit": QUERY_MEMORY,
                "temp_directory": spill,
                "threads": self.workers.count,
            }
            with duckdb.connect(config=settings) as connection:
                connection.execute("SET enable_progress_bar = false")
                try:
                    connection.read_parquet(
                        files, filename=True, hive_partitioning=False
                    ).create_view("mentions")
                    yield connection
                except (duckdb.IOException, duckdb.InvalidInputException) as error:
                    raise ConceptnerError(
                        f"Cannot query {self.index}: {error}. {REBUILD}"
                    ) from error

    def instances(self, keywords: list[str]) -> list[tuple[str, list[str], int]]:
        """The relations in which these nouns or pronouns stand, with how often.

        A noun counts for the longest keyword that it ends with: "operating system", not "system".
        """
        query = """
            WITH phrases AS (
                SELECT text, arg_max(keyword, length(keyword)) AS keyword
                FROM (SELECT DISTINCT text FROM mentions),
                    unnest($keywords::VARCHAR[]) AS k(keyword)
                WHERE string_split(text, ' ')[-1] = string_split(keyword, ' ')[-1]
                    AND suffix(' ' || text, ' ' || keyword)
                GROUP BY text
            )
            SELECT keyword, relations, count(*) FROM mentions JOIN phrases USING (text)
            GROUP BY ALL ORDER BY ALL
        """
        with self.connect("nouns") as connection:
            return list(Rows(connection.sql(query, params={"keywords": keywords})))

    def _write_lexicon(self) -> None:
        if (self.index / LEXICON).exists():
            return
        for outdated in set(self.index.parent.glob("[0-9a-f]" * 12)) - {self.index}:
            remove_index(outdated)
        write_boilerplate(self.index, self.shards, self.workers.map(count_windows, self.shards))
        total: WordCounts = defaultdict(Counter)
        counted = self.workers.map(partial(count_shard, grammar=self.grammar), self.shards)
        for counts in tqdm(
            counted, "Counting words", len(self.shards), unit=" shards", mininterval=1
        ):
            add_counts(total, counts)
        with new_file(self.index / LEXICON) as draft:
            srsly.write_msgpack(draft, build_lexicon(total, self.grammar).to_dict())
