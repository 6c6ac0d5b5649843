"""Parquet and spaCy's DocBin, each through its own library."""

import zlib
from collections.abc import Callable, Iterator
from copy import copy
from typing import Any

from spacy_conceptner.errors import ConceptnerError
from .fields import BadRecord, id_columns
from .records import RawRecord
from .source import Source


def parquet_rows(source: Source, choose: Callable[[Any], list[str]]) -> Iterator[RawRecord]:
    """`choose` is given the file's Arrow schema, and says which columns to read beside the id."""
    import pyarrow
    import pyarrow.parquet

    try:
        file = pyarrow.parquet.ParquetFile(source.stream)
        chosen = choose(file.schema_arrow)
        wanted = list(dict.fromkeys([*chosen, *id_columns(file.schema_arrow.names)]))
        groups = map(file.metadata.row_group, range(file.num_row_groups))
        copy(source.allowance).spend(sum(group.total_byte_size for group in groups))
        # The declared size counts a repeated text once. So repeats stay packed until their turn.
        leaves = [file.schema.column(i).path for i in range(len(file.schema))]
        file = pyarrow.parquet.ParquetFile(source.stream, read_dictionary=leaves)
        batches = file.iter_batches(1024, columns=wanted, use_threads=False)
        rows = ((batch, i) for batch in batches for i in range(len(batch)))
        for number, (batch, i) in enumerate(rows, 1):
            fields = {name: batch[name][i].as_py() for name in wanted}
            fields |= {name: _plain(fields[name]) for name in chosen}
            source.allowance.spend(sum(len(str(value)) for value in fields.values()))
            yield RawRecord(f"row {number}", fields)
    except BadRecord as fault:
        raise ConceptnerError(f"{source.name}: {fault}") from None
    except (pyarrow.ArrowException, KeyError, OverflowError) as error:
        raise ConceptnerError(
            f"{source.name} is not a whole Parquet file ({error}). Export it again."
        ) from None


def _plain(value: object) -> object:
    """Bytes as a string, since older Parquet writers do not mark text as such."""
    return value.decode("utf-8", "surrogateescape") if isinstance(value, bytes) else value


def docbin_rows(source: Source) -> Iterator[RawRecord]:
    from spacy.tokens import DocBin
    from spacy.vocab import Vocab

    data = source.stream.read()
    try:
        _count_unpacked(data, source)
        for number, doc in enumerate(DocBin().from_bytes(data).get_docs(Vocab()), 1):
            spans = [(entity.start_char, entity.end_char, entity.label_) for entity in doc.ents]
            yield RawRecord(f"document {number}", {"text": doc.text, "spans": spans})
    except ConceptnerError:
        raise
    except (zlib.error, ValueError, LookupError, TypeError, AttributeError, AssertionError):
        # DocBin does not check its input, so damage surfaces as any of these.
        raise ConceptnerError(
            f"{source.name} is not a whole .spacy file. Write it again with DocBin.to_disk."
        ) from None


def _count_unpacked(data: bytes, source: Source, step: int = 1 << 14) -> None:
    """DocBin unpacks everything at once, so find out first how much that is."""
    inflater = zlib.decompressobj()
    for start in range(0, len(data), step):
        source.allowance.spend(len(inflater.decompress(data[start : start + step])))
        if inflater.eof:
            break
