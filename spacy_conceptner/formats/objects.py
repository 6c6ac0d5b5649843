"""A corpus that is held in Python: texts, dicts or a data frame."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, islice
from types import ModuleType
from typing import Any

import narwhals
from narwhals import dependencies

from spacy_conceptner.errors import ConceptnerError, warn
from .fields import checked_text, id_columns, record_id, require_id_column
from .records import RawRecord, ReadOptions, Record
from .skipping import whole_records
from .text_field import TextPicker

# An iterator can be read only once, so only this many of its items are searched for ids.
_LOOK_AHEAD = 1000
_MADE_UP = "row:"


class Frame:
    """A data frame or one of its columns, whose rows can be read more than once."""

    def __init__(self, native: Any) -> None:
        self.native = native

    def __iter__(self) -> Iterator[Any]:
        return items_of(self.native)

    def library(self) -> ModuleType:
        return narwhals.get_native_namespace(self.native)

    def index(self) -> dict[str, Any]:
        """The levels of a pandas index by their names. Without a name it is called "index"."""
        index: Any = getattr(self.native, "index", None)
        if not hasattr(index, "names"):
            return {}
        names = [name for name in index.names if name is not None]
        levels = {str(name): index.get_level_values(name) for name in names}
        if len(names) < index.nlevels:
            levels["index"] = index
        return {name: values.tolist() for name, values in levels.items()}

    def own_ids(self, id_field: str | None) -> dict[object, Any]:
        """The frame's values for the ids that became text, as dates do."""
        first, index = _fields(next(iter(self), None)), self.index()
        if columns := id_columns(first, id_field):
            values = [_fields(row)[columns[0]] for row in self]
        else:
            values = next((index[level] for level in id_columns(index, id_field or "")), [])
        ids = ((record_id({"id": value}, ""), value) for value in values)
        return {found: value for found, value in ids if found and isinstance(found, str)}


def is_frame(corpus: Any) -> bool:
    return dependencies.is_into_dataframe(corpus) or dependencies.is_into_series(corpus)


def collected(corpus: Any) -> Any:
    """A query, as of Polars or DuckDB, is run once. Dask's frames are read as they are."""
    if hasattr(corpus, "itertuples"):
        return corpus
    frame = narwhals.from_native(corpus, pass_through=True)
    return frame.collect().to_native() if isinstance(frame, narwhals.LazyFrame) else corpus


def items_of(corpus: Any) -> Iterator[Any]:
    """The rows of a table as dicts, or the items of any other iterable."""
    corpus = collected(corpus)
    if hasattr(corpus, "itertuples"):  # pandas
        names = list(map(str, corpus.columns))
        rows = corpus.itertuples(index=False, name=None)
        return (dict(zip(names, row, strict=True)) for row in rows)
    if hasattr(corpus, "iter_rows"):  # Polars
        return corpus.iter_rows(named=True)
    if hasattr(corpus, "to_batches"):  # Arrow
        return (row for batch in corpus.to_batches() for row in batch.to_pylist())
    if hasattr(corpus, "to_pylist"):  # an Arrow column
        return iter(corpus.to_pylist())
    if isinstance(corpus, Mapping) or not isinstance(corpus, Iterable):
        keys = list(islice(corpus, 1)) if isinstance(corpus, Mapping) else []
        one = f", such as corpus[{keys[0]!r}]" if keys else ""
        raise ConceptnerError(
            f"The corpus is of type {type(corpus).__name__}. Give a data frame, the paths of "
            f"files, or an iterable of texts or dicts{one}."
        )
    return iter(corpus)


def read_objects(items: Iterable[Any], options: ReadOptions) -> Iterator[Record]:
    """A missing value is an empty text.

    If no record has an id, each has its number. Otherwise one without an id gets "row:3".
    """
    pick = TextPicker(options.text_field, lambda message: warn(f"The corpus: {message}"))
    seen = items
    if not isinstance(items, Sequence | Frame):
        rest = iter(items)
        seen = list(islice(rest, _LOOK_AHEAD))
        items = chain(seen, rest)
    index = items.index() if isinstance(items, Frame) else {}
    alike = islice(seen, 1) if isinstance(seen, Frame) else seen  # its rows have the same columns
    columns = list(dict.fromkeys(name for item in alike for name in _fields(item)))
    wanted, own = options.id_field, id_columns(columns, options.id_field)
    level = None if own or wanted is None else next(iter(id_columns(index, wanted)), None)
    if list(islice(seen, 1)):
        require_id_column([*columns, *index], wanted, "The corpus")
    if options.keeps_ids and not (own or wanted):
        _warn_of_index(index)

    def given_id(item: Any, number: int) -> str | int:
        fields = {level: index[level][number - 1]} if level else _fields(item)
        return record_id(fields, "", wanted)

    taken: set[str] | None = None  # the real ids that look like made-up ones

    def made_up_id(number: int) -> str | int:
        nonlocal taken
        if not (own or level):
            return number
        if taken is None:
            ids = (str(given_id(item, n)) for n, item in enumerate(seen, 1))
            taken = {found for found in ids if found.startswith(_MADE_UP)}
        name = f"{_MADE_UP}{number}"
        while name in taken:
            name += "+"
        return name

    def convert(row: RawRecord, number: int) -> Record:
        item = row.fields["item"]
        text = pick(_fields(item)) if isinstance(item, Mapping) else checked_text(item)
        found = given_id(item, number)
        return Record(made_up_id(number) if found == "" else found, str(text))

    rows = (
        RawRecord(f"Item {number} of the corpus", {"item": item})
        for number, item in enumerate(items, 1)
    )
    yield from whole_records(rows, convert, "", options.skip_bad)
    pick.finish()


def _fields(item: Any) -> dict[str, Any]:
    return {str(name): value for name, value in item.items()} if isinstance(item, Mapping) else {}


def _warn_of_index(levels: dict[str, Any]) -> None:
    for name, values in list(levels.items())[-1:]:
        if name != "index" or list(values) != list(range(len(values))):
            warn(
                "The frame's index is dropped, and its rows are numbered from 1. To keep the "
                f"index as the ids, give id_field={name!r}."
            )
