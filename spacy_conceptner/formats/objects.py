"""A corpus that is held in Python: texts, dicts or a data frame."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import islice
from typing import Any

from spacy_conceptner.errors import ConceptnerError, warn
from .fields import checked_text, record_id
from .records import RawRecord, ReadOptions, Record
from .skipping import whole_records
from .text_field import TextPicker


def items_of(corpus: Any) -> Iterator[Any]:
    """The rows of a table as dicts, or the items of any other iterable."""
    if hasattr(corpus, "itertuples"):  # pandas
        names = list(map(str, corpus.columns))
        rows = corpus.itertuples(index=False, name=None)
        return (dict(zip(names, row, strict=True)) for row in rows)
    if hasattr(corpus, "iter_rows"):  # Polars
        return corpus.iter_rows(named=True)
    if hasattr(corpus, "to_batches"):  # Arrow
        return (row for batch in corpus.to_batches() for row in batch.to_pylist())
    if isinstance(corpus, Mapping) or not isinstance(corpus, Iterable):
        keys = list(islice(corpus, 1)) if isinstance(corpus, Mapping) else []
        one = f", such as corpus[{keys[0]!r}]" if keys else ""
        raise ConceptnerError(
            f"The corpus is of type {type(corpus).__name__}. Give a data frame, the paths of "
            f"files, or an iterable of texts or dicts{one}."
        )
    return iter(corpus)


def read_objects(items: Iterable[Any], options: ReadOptions) -> Iterator[Record]:
    """A missing value is an empty text. Without an id of its own, a record has its number."""
    pick = TextPicker(options.text_field, lambda message: warn(f"The corpus: {message}"))

    def convert(row: RawRecord, number: int) -> Record:
        item = row.fields["item"]
        if not isinstance(item, Mapping):
            return Record(number, checked_text(str(item) if isinstance(item, str) else item))
        fields = {str(name): value for name, value in item.items()}
        return Record(record_id(fields, number), str(pick(fields)))

    rows = (
        RawRecord(f"Item {number} of the corpus", {"item": item})
        for number, item in enumerate(items, 1)
    )
    yield from whole_records(rows, convert, "", options.skip_bad)
    pick.finish()
