"""One component's decision on one span, with its evidence."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from .weights import Weights

# A weight below this is rounding error.
NEGLIGIBLE = 1e-4
ALONE = "The first rule that fits decides alone, so there is no runner-up."


@dataclass
class Verdict:
    start: int  # tokens of the Doc
    end: int
    label: str | None  # its likeliest class
    sure: bool = True  # whether it decided on that class
    probability: float | None = None
    runner_up: dict[str, Any] | None = None
    rule: dict[str, Any] | None = None
    evidence: list[dict[str, Any]] = field(default_factory=list)
    note: str = ""
    teacher: list[str] = field(default_factory=list)  # the nouns that it gave for the name
    proofread: dict[str, Any] | None = None  # what the proofreader changed it from, and why


def runner_up(chances: Mapping[str, float], label: str) -> dict[str, Any] | None:
    others = [(other, chance) for other, chance in chances.items() if other != label]
    best = max(others, key=lambda pair: pair[1], default=None)
    return {"label": best[0], "probability": best[1]} if best else None


def own_weights(weights: Weights, feature: str) -> np.ndarray:
    """What one feature adds to each class."""
    return weights.total([feature]) - weights.bias


def ranked(terms: Iterable[tuple[str, str, float]]) -> list[dict[str, Any]]:
    """Terms of (source, feature, weight) as dicts, the heaviest first, without negligible ones."""
    return [
        {"source": source, "feature": feature, "weight": float(weight)}
        for source, feature, weight in sorted(terms, key=lambda term: -abs(term[2]))
        if abs(weight) > NEGLIGIBLE
    ]
