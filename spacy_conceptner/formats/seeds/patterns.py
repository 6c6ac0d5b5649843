"""The patterns of spaCy's `entity_ruler` as seed names."""

import re
from collections.abc import Iterable

import yaml

from spacy_conceptner.errors import warn
from ..records import RawRecord
from .gathering import Gathered
from .nodes import Fault

_EXAMPLE = '{"label": "LOC", "pattern": "Lisbon"}'
_START = re.compile(r'\s*(\[\s*)?\{\s*"(label|pattern|id)"\s*:\s*(["\d]|\[\s*\{)')
_NO_SPACE = re.compile(r" (?=[-,.)/]|['’]s\b)|(?<=[-(/]) ")


def looks_like_patterns(text: str) -> bool:
    return bool(_START.match(text)) and '"pattern"' in text


def pattern_nodes(rows: Iterable[RawRecord], name: str) -> yaml.Node:
    gathered, left_out, total = Gathered(), 0, 0
    for place, fields, fault in rows:
        line, label, pattern = int(place.split()[-1]), fields.get("label"), fields.get("pattern")
        if fault or not (isinstance(label, str) and isinstance(pattern, str | list)):
            raise Fault(line - 1, fault or f"not a pattern. Write {_EXAMPLE}.")
        total += 1
        if spelt := pattern if isinstance(pattern, str) else _spelling(pattern):
            gathered.add(label, "names", spelt, line)
        else:
            left_out += 1
    if left_out == total:
        raise Fault(0, f"no pattern spells out a name. Write {_EXAMPLE}.")
    if left_out:
        warn(
            f"{name}: left out {left_out:,} of {total:,} patterns, which do not spell out one "
            "name. Only strings, and tokens with just an ORTH, TEXT or LOWER, can be seeds."
        )
    return gathered.nodes()


def _spelling(tokens: list) -> str | None:
    """A `LOWER` word stays in lower case, in which a listed name matches any case."""
    words = []
    for token in tokens:
        match list(token.items()) if isinstance(token, dict) else None:
            case [(key, str(word))] if key.upper() in ("ORTH", "TEXT", "LOWER"):
                words.append(word)
            case _:
                return None
    return _NO_SPACE.sub("", " ".join(words))
