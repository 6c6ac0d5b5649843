"""Learning where names start and end from the seeds' occurrences, and then from those found."""

from collections import Counter

import numpy as np

from ..edges import DEPTH, Edges, token_edges
from ..known import KnownNames
from ..settings import TrieSettings
from ..text import LEFT, PREFIX, Text
from ..trie import NON_ENTITY, Trie

# More text makes the tries larger and slower to learn.
MAX_TOKENS = 400_000

Grown = list[tuple[Trie, np.ndarray]]


def learn_edges(
    texts: list[Text], seeds: dict[str, int], classes: int, settings: TrieSettings
) -> Edges:
    texts = texts[:: 1 + sum(len(text.words) for text in texts) // MAX_TOKENS]
    grown = []
    for side in zip(*map(token_edges, texts), strict=True):
        strings = [string for of_text in side for string in of_text]
        grown.append(
            Trie.grow(strings, np.arange(len(strings)), classes + 2, DEPTH, settings.inherited)
        )
    longest = settings.extra_tokens + max(
        (end - start for start, end, _ in _uses(texts, seeds)), default=0
    )
    edges = _count(grown, texts, seeds, (longest, classes), settings)
    for _ in range(settings.edge_rounds):
        found = Counter(
            (text.name(start, end), label)
            for text in texts
            for start, end, label in edges.spans(text)
        )
        new = {name: label for (name, label), _ in reversed(found.most_common())}
        uses = Counter(name for _, _, name in _uses(texts, new))
        new = {
            name: c for name, c in new.items() if found[name, c] > settings.min_found * uses[name]
        }
        edges = _count(grown, texts, new | edges.known, (longest, classes), settings)
    return edges


def _uses(texts: list[Text], names: dict[str, int]) -> list[tuple[int, int, str]]:
    """(start, end, name) of each occurrence, with tokens numbered across all the texts."""
    matcher, offset, uses = KnownNames(names), 0, []
    for text in texts:
        uses += [(offset + a, offset + b, text.name(a, b)) for a, b, *_ in matcher.find(text)]
        offset += len(text.words)
    return uses


def _count(
    grown: Grown,
    texts: list[Text],
    known: dict[str, int],
    shape: tuple[int, int],
    settings: TrieSettings,
) -> Edges:
    """The edges of known names give mass to their class, and all others to non-entity."""
    uses = _uses(texts, known)
    counts = Counter(name for _, _, name in uses)
    lengths = np.full(shape, 0.5)
    for name, length in {name: end - start for start, end, name in uses}.items():
        lengths[min(length, len(lengths)) - 1, known[name]] += 1
    tries = []
    for side, (trie, paths) in enumerate(grown):
        masses = np.zeros((len(paths), trie.mass.shape[1]), np.float32)
        masses[:, NON_ENTITY] = 1
        for start, end, name in uses:
            token = start if side in (PREFIX, LEFT) else end - 1
            masses[token, NON_ENTITY] = 0
            masses[token, known[name]] = counts[name] ** (settings.context_growth - 1)
        tries.append(trie.with_mass(paths, masses))
    return Edges(tries, lengths / lengths.sum(axis=0), known, settings)
