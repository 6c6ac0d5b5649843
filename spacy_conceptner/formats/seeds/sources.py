"""Seeds in each of their forms, as the tree of nodes that a YAML file would give."""

import io
import json
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from pathlib import Path

import yaml

from spacy_conceptner.errors import ConceptnerError
from ..extensions import EXTENSIONS, HEAD_BYTES, is_binary
from ..json_rows import json_rows
from ..plain import open_text
from ..records import RawRecord
from ..tables import csv_rows
from .limits import MAX_BYTES
from .nodes import EXAMPLE, compose, node_of
from .patterns import looks_like_patterns, pattern_nodes
from .sheets import sheet_nodes
from .types import TypeSeeds


def file_nodes(path: Path, encoding: str | None) -> yaml.Node | None:
    text, name = _read(path, encoding), str(path)
    if path.suffix.lower() in EXTENSIONS["csv"]:
        return sheet_nodes(csv_rows(io.StringIO(text, newline=""), name))
    if looks_like_patterns(text):
        return pattern_nodes(json_rows(io.StringIO(text, newline=""), name), name)
    return compose(text)


def python_nodes(seeds: Mapping | Sequence) -> yaml.Node:
    def plain(value: object) -> object:
        if isinstance(value, TypeSeeds):
            return asdict(value)
        if isinstance(value, Mapping):
            return dict(value)
        if isinstance(value, set | frozenset):
            return sorted(value)
        if hasattr(value, "tolist"):  # a column of a data frame
            return value.tolist()
        raise TypeError(f"{value!r:.80} is not a word or a list of words")

    try:
        data = json.loads(json.dumps(seeds, default=plain), parse_constant=lambda _: None)
        if isinstance(data, list) and data and all(isinstance(item, dict) for item in data):
            return pattern_nodes((RawRecord("line 1", item) for item in data), "Seeds")
        return node_of(data)
    except (TypeError, ValueError, RecursionError) as error:
        raise ConceptnerError(f"Seeds: {error}. Write {{'LOC': ['city', 'town']}}.") from None


def _read(path: Path, encoding: str | None) -> str:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
        if len(data) > MAX_BYTES or is_binary(data[:HEAD_BYTES]):
            raise ConceptnerError(
                f"{path} is not a seeds file. Give YAML, JSON or CSV of at most {MAX_BYTES:,} "
                f"bytes, with lines such as `{EXAMPLE}`."
            )
        with open_text(io.BytesIO(data), str(path), hint=encoding) as text:
            return text.read()
    except OSError as error:
        raise ConceptnerError(
            f"Cannot read the seeds file {path}: {error.strerror}. Check the path."
        ) from None
    except UnicodeError:
        raise ConceptnerError(f"{path} is cut short or damaged. Save it again as UTF-8.") from None
