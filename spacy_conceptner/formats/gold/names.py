"""Gold that gives names and no offsets, as the examples of spacy-llm do."""

import re
from collections import defaultdict
from typing import Any

from ..fields import BadRecord
from .offsets import is_inside_word

_NO_ENTITY = "==NONE=="


def with_offsets(items: list[Any], text: str) -> list[Any]:
    """The items, with a span for each mention in place of each bare name.

    A name that is listed several times takes its labels in order. The longer of two names wins.
    """
    labels = defaultdict(list)
    for item in filter(_is_bare, items):
        is_entity = item.get("is_entity", True)
        labels[item["text"].strip()].append(item["label"] if is_entity else _NO_ENTITY)
    spans, taken = [item for item in items if not _is_bare(item)], set[int]()
    for name in sorted(labels, key=len, reverse=True):
        places = _places(name, text, re.NOFLAG) or _places(name, text, re.IGNORECASE)
        if not places and set(labels[name]) != {_NO_ENTITY}:
            raise BadRecord(f"the name {name!r:.80} is not in its text. Correct it, or remove it.")
        free = [place for place in places if taken.isdisjoint(range(*place))]
        for number, (start, end) in enumerate(free):
            if (label := labels[name][: number + 1][-1]) != _NO_ENTITY:
                taken.update(range(start, end))
                spans.append([start, end, label])
    return sorted(spans, key=lambda span: span[0]) if all(map(_is_bare, items)) else spans


def _is_bare(item: Any) -> bool:
    match item:
        case {"text": str(name), "label": str(), **rest}:
            return bool(name.strip()) and set(rest) <= {"is_entity", "reason"}
    return False


def _places(name: str, text: str, flags: re.RegexFlag) -> list[tuple[int, int]]:
    found = re.finditer(r"\s+".join(map(re.escape, name.split())), text, flags)
    return [m.span() for m in found if not any(is_inside_word(text, i) for i in m.span())]
