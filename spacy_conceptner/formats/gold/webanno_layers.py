"""Which columns of a WebAnno file hold the types of its entities."""

from collections.abc import Sequence
from typing import NamedTuple

from ..fields import BadRecord, fold
from .offsets import Note
from .tags import UNTYPED

_FIRST = 3  # after the token's number, offsets and text
_BUILT_IN = ("de.tudarmstadt.ukp.", "org.dkpro.")  # lemmas, parts of speech and the like
_ENTITIES = "NamedEntity"
_LABELS = ("value", "label", "type", "tag", "category", "class", "kind")


class Column(NamedTuple):
    number: int  # from 0
    layer: str
    feature: str
    unnamed: str  # the label of a span that has no value here


def label_columns(
    header: list[str], rows: list[list[str]], wanted: Sequence[str], note: Note
) -> list[Column]:
    """The column of labels in the named-entity layer, and in each custom layer of spans."""
    layers = _span_layers(header)
    if wanted:
        return [_wanted([column for layer in layers for column in layer], wanted[-1])]
    layers = [layer for layer in layers if _may_have_entities(layer[0].layer)]
    if not layers:
        raise BadRecord("none has named entities. Export the document with that layer.")
    chosen = []
    for layer in layers:
        filled = [column for column in layer if any(_has_value(row, column) for row in rows)]
        named = [column for column in layer if fold(column.feature) in _LABELS]
        chosen.append(column := (named or filled or layer)[0])
        if not named and len(filled) > 1:
            note(
                f"the types were taken from the feature {column.feature}. For another, give "
                f"--columns token,{filled[1].feature}"
            )
    return chosen


def _span_layers(header: list[str]) -> list[list[Column]]:
    layers, index = [], _FIRST
    for line in header:
        kind, _, declared = line.partition("=")
        layer, *features = declared.rstrip("|").split("|")
        short = layer.rpartition(".")[2]
        unnamed = UNTYPED if short in ("", _ENTITIES) else short
        # A link to another span takes two columns: "ROLE_..." and the type that it leads to.
        columns = [
            Column(index + i, layer, feature, unnamed)
            for i, feature in enumerate(features or [""])
            if not feature.startswith("ROLE_") and "." not in feature
        ]
        if kind == "#T_SP" and columns:
            layers.append(columns)
        index += max(len(features), 1)
    return layers


def _may_have_entities(layer: str) -> bool:
    return layer.endswith(f".{_ENTITIES}") or not layer.startswith(_BUILT_IN)


def _has_value(row: list[str], column: Column) -> bool:
    return column.number < len(row) and row[column.number][:1] not in ("", "_", "*")


def _wanted(columns: list[Column], name: str) -> Column:
    for column in columns:
        if fold(name) in (str(column.number + 1), fold(column.feature)):
            return column
    listed = ", ".join(f"{column.number + 1} ({column.feature})" for column in columns[:30])
    raise BadRecord(f"--columns ends in {name}. Give one of: {listed}.")
