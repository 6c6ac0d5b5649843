"""Streaming texts into a repository. Nothing here depends on the seeds."""

import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from hashlib import blake2b
from itertools import chain, islice
from pathlib import Path

import pyarrow.compute as pc
from filelock import FileLock, Timeout
from tqdm import tqdm

from spacy_conceptner.errors import ConceptnerError
from spacy_conceptner.formats.files import check_output, is_draft, stored_files
from spacy_conceptner.formats.records import Record
from spacy_conceptner.formats.splitting import split_text
from spacy_conceptner.text.language_codes import canonical
from ..parallel.workers import Workers
from .language_check import warn_of_other_language
from .manifest import (
    ANSWERS,
    DOCUMENTS,
    LOCK,
    OWN,
    STATES,
    TEACHERS,
    Manifest,
    is_repository,
    is_shard,
    shard_path,
)
from .parsers import AUTO, choose_parser, choose_tokenizer, pipeline_of
from .parsing import TextBatch, Tokenizer, parse_batch
from .shards import read_table

# Smaller shards spread more evenly over workers and lose less to a kill; larger make fewer files.
SHARD_CHARACTERS = 800_000
# A longer text is cut into several documents: the parser needs about 1 GB for 100,000 characters.
DOCUMENT_CHARACTERS = 50_000


def ingest(
    records: Iterable[Record],
    folder: Path,
    *,
    parser: str,
    lang: str,
    workers: Workers,
    replace: bool = False,
    tokenizer: Tokenizer | None = None,
) -> Manifest:
    """Add the texts that the repository lacks, creating it if need be.

    With `replace` it ends up holding these texts alone, and unchanged shards are still reused.
    A `tokenizer` takes the place of the parser's. It runs in this process, where its code is known.
    """
    check_output(folder, _allowed_files)
    lang = canonical(lang)
    manifest = _starting_manifest(folder, parser, lang, replace)
    pipeline_of(manifest)  # so that a wrong name fails before any work
    texts = (record for record in records if record.text.strip())
    first = next(texts, None)
    if first is None:
        raise ConceptnerError(
            "The corpus is empty: none of its records has any text. Check the path and, for a "
            "table, --text-field."
        )
    with _only_writer(folder):
        manifest = _starting_manifest(
            folder, parser, lang, replace
        )  # another ingest may have ended since
        if not is_repository(folder):
            manifest.write(folder)
        workers.require_reach(folder)
        seen = {
            digest
            for shard in manifest.shards
            for digest in read_table(shard_path(folder, shard), ["digest"])["digest"].to_pylist()
        }
        store = partial(
            _store,
            folder=folder.resolve(),
            parser=manifest.parser,
            lang=lang,
            tokenizer=manifest.tokenizer,
        )
        batches = _checked(_batches(chain([first], texts), seen, tokenizer), lang)
        with tqdm(desc="Reading", unit=" tokens", unit_scale=True, mininterval=1) as progress:
            for shard, documents, tokens in workers.map(store, batches):
                manifest.shards.append(shard)
                manifest.documents += documents
                manifest.tokens += tokens
                progress.update(tokens)
        manifest.finished = True
        if set(Manifest.read(folder).shards) - set(manifest.shards):
            _forget_dropped_texts(folder, manifest)
        manifest.write(folder)
        _remove_unused_shards(folder, manifest)
    return manifest


def check_settings(manifest: Manifest, folder: Path, parser: str, lang: str) -> None:
    lang = canonical(lang)
    if lang != canonical(manifest.lang) or (
        parser != AUTO and choose_parser(parser, lang) != manifest.parser
    ):
        raise ConceptnerError(
            f"The repository {folder} was made with the parser '{manifest.parser}' and the "
            f"language '{manifest.lang}'. Set --parser and --lang to those, or use another folder."
        )


def _allowed_files(folder: Path) -> list[str]:
    """The files that may be in the output folder: any in a repository, else only the lock."""
    return [path.name for path in folder.iterdir()] if is_repository(folder) else [LOCK]


def _starting_manifest(folder: Path, parser: str, lang: str, replace: bool) -> Manifest:
    """The manifest to add to, new or existing. A damaged one is an error even with `replace`."""
    earlier = Manifest.read(folder) if is_repository(folder) else None
    if earlier is None or replace:
        parser = choose_parser(parser, lang)
        return Manifest(lang, parser, tokenizer=choose_tokenizer(parser, lang))
    check_settings(earlier, folder, parser, lang)
    return earlier


@contextmanager
def _only_writer(folder: Path) -> Iterator[None]:
    folder.mkdir(parents=True, exist_ok=True)
    try:
        with FileLock(folder / LOCK, blocking=False):
            yield
    except Timeout:
        raise ConceptnerError(
            f"Another ingest is writing to {folder}. Wait until it ends, then run this one again."
        ) from None


def _batches(
    records: Iterable[Record], seen: set[bytes], tokenizer: Tokenizer | None
) -> Iterator[TextBatch]:
    """Group the texts into shards, and drop repeats, which scraped news is full of."""
    batch, size = TextBatch([], [], [], []), 0
    for record in records:
        digest = blake2b(
            " ".join(record.text.split()).encode(errors="replace"), digest_size=12
        ).digest()
        if digest in seen:
            continue
        seen.add(digest)
        for _, piece in split_text(record.text, DOCUMENT_CHARACTERS):
            batch.ids.append(str(record.id))
            batch.digests.append(digest)
            batch.texts.append(piece)
            if tokenizer:
                doc = tokenizer(piece)
                batch.tokens.append(([t.text for t in doc], [bool(t.whitespace_) for t in doc]))
            size += len(piece)
            if size >= SHARD_CHARACTERS:
                yield batch
                batch, size = TextBatch([], [], [], []), 0
    if batch.texts:
        yield batch


def _checked(batches: Iterator[TextBatch], lang: str) -> Iterator[TextBatch]:
    """The same batches, once the language of the first has been checked."""
    first = list(islice(batches, 1))
    if first:
        warn_of_other_language(first[0].texts, lang)
    return chain(first, batches)


def _store(
    batch: TextBatch, folder: Path, parser: str, lang: str, tokenizer: str
) -> tuple[str, int, int]:
    # Named by its content, a shard left by an interrupted run is found and not parsed again.
    settings = (parser, lang) if tokenizer == OWN else (parser, lang, tokenizer)
    shard = blake2b(repr((*settings, *filter(None, batch))).encode(), digest_size=10).hexdigest()
    path = shard_path(folder, shard)
    if not path.exists():
        parse_batch(batch, path, parser, lang, tokenizer)
    lengths = pc.list_value_length(read_table(path, ["spaces"])["spaces"])
    return shard, len(lengths), pc.sum(lengths).as_py()


def _forget_dropped_texts(folder: Path, manifest: Manifest) -> None:
    """Remove what teachers stored, unless its name shows that it came from a shard that stays."""
    for part in (ANSWERS, STATES):
        for path in stored_files(folder / TEACHERS, f"*/{part}/*.parquet"):
            if path.name.partition("-")[0] not in manifest.shards:
                path.unlink()


def _remove_unused_shards(folder: Path, manifest: Manifest) -> None:
    """Remove what interrupted runs left and this one did not use."""
    kept = {shard_path(folder, shard) for shard in manifest.shards}
    for path in set((folder / DOCUMENTS).iterdir()) - kept:
        if is_draft(path):
            shutil.rmtree(path)
        elif is_shard(path):
            path.unlink()
