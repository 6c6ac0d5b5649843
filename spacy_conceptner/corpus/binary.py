"""Parquet and spaCy's DocBin, each through its own library."""

import zlib
from collections.abc import Iterator

from spacy.tokens import DocBin
from spacy.vocab import Vocab

from ..errors import ConceptnerError
from .fields import BadRecord, id_columns, text_column
from .records import Row
from .sources import Source


def parquet_rows(source: Source, text_field: str | None) -> Iterator[Row]:
    import pyarrow
    import pyarrow.parquet

    try:
        file = pyarrow.parquet.ParquetFile(source.stream)
        columns = file.schema_arrow.names
        column = text_column(columns, text_field)
        groups = map(file.metadata.row_group, range(file.num_row_groups))
        source.allowance.spend(sum(group.total_byte_size for group in groups))
        # Parquet stores a repeated text once, so a large batch could still be huge.
        batches = file.iter_batches(64, columns=[column, *id_columns(columns)], use_threads=False)
        rows = (fields for batch in batches for fields in batch.to_pylist())
        for number, fields in enumerate(rows, 1):
            if isinstance(fields[column], bytes):  # older writers do not mark strings as such
                fields[column] = fields[column].decode("utf-8", "surrogateescape")
            yield Row(f"row {number}", fields)
    except BadRecord as fault:
        raise ConceptnerError(f"{source.name}: {fault}") from None
    except pyarrow.ArrowException as error:
        raise ConceptnerError(
            f"{source.name} is not a whole Parquet file ({error}). Export it again."
        ) from None


def docbin_rows(source: Source) -> Iterator[Row]:
    data = source.stream.read()
    try:
        _count_unpacked(data, source)
        for number, doc in enumerate(DocBin().from_bytes(data).get_docs(Vocab()), 1):
            spans = [(entity.start_char, entity.end_char, entity.label_) for entity in doc.ents]
            yield Row(f"document {number}", {"text": doc.text, "spans": spans})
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
