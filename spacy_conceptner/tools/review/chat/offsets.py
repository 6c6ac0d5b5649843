"""Finding the names that a chat model lists in their sentence. Models cannot count characters."""

import re
from functools import cache

from spacy_conceptner.formats.answers.lines import tidy
from spacy_conceptner.text.document import normal
from spacy_conceptner.text.overlaps import without_overlaps
from spacy_conceptner.text.scripts import HANGUL, KATAKANA, UNSPACED, combining_marks
from ..asking_sentences import LabelledSpan


def spans_of(names: list[tuple[str, str]], text: str) -> tuple[list[LabelledSpan], list[str]]:
    """Every occurrence of the typed names, the longest first, and the names that have none.

    A name that is listed once for each of its occurrences gets its types in that order.
    """
    labels: dict[str, list[str]] = {}
    for name, label in names:
        labels.setdefault(tidy(name), []).append(label)
    places = {name: _occurrences(name, text) for name in labels}
    found = [(start, end, name) for name in labels for start, end in places[name]]
    kept = sorted(without_overlaps(sorted(found, key=lambda span: span[0] - span[1])))
    spans = []
    for name, own in labels.items():
        bounds = [(start, end) for start, end, other in kept if other == name]
        in_order = own if len(own) == len(bounds) else own[:1] * len(bounds)
        spans += [(*place, label) for place, label in zip(bounds, in_order, strict=True)]
    return sorted(spans), [name for name in labels if not places[name]]


def _occurrences(name: str, text: str) -> list[tuple[int, int]]:
    """As whole words. Other letter case or typography counts if the exact spelling is absent."""
    plain = r"\s+".join(re.escape(normal(word)) for word in name.split())
    for pattern in (r"\s+".join(map(re.escape, name.split())), plain, f"(?i:{plain})"):
        places = [match.span(1) for match in re.finditer(f"(?=({pattern}))", text)]
        whole = [(a, b) for a, b in places if a < b and _is_edge(text, a) and _is_edge(text, b)]
        # "インド" within "インドネシア" counts only if it stands nowhere on its own.
        if whole:
            return [place for place in whole if not _is_compound(text, *place)] or whole
    return []


def _is_edge(text: str, at: int) -> bool:
    """Whether a word can begin or end here. Without spaces, it can between any two letters."""
    return not _inside_word().match(text, at)


@cache
def _inside_word() -> re.Pattern[str]:
    mark, letter = f"[{combining_marks()}]", rf"[^\W_{UNSPACED}]"
    after_letter = f"(?:(?<={letter})|(?<={mark})(?<![{UNSPACED}]))"
    return re.compile(f"{mark}|{after_letter}{letter}")


def _is_compound(text: str, start: int, end: int) -> bool:
    """Katakana stand in runs, and a Korean word has particles only at its end."""
    left, right = text[max(start - 1, 0) : start + 1], text[end - 1 : end + 1]
    run = f"[{KATAKANA}]{{2}}"
    return bool(re.match(f"{run}|[{HANGUL}]{{2}}", left) or re.match(run, right))
