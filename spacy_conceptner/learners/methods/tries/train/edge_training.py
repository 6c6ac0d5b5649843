"""Learning where names start and end from the seeds' occurrences, and then from those found."""

from collections import Counter
from dataclasses import replace

import numpy as np

from spacy_conceptner.text.document import LINE_BREAK, Document
from ..edges import DEPTH, Edges, pairs_of, token_edges
from ..known import NameMatcher
from ..settings import TrieSettings
from ..text import LEFT, PREFIX, TrieText
from ..trie import CLASSES, NON_ENTITY, ROOT, Trie

# More text makes the tries larger and slower to learn.
MAX_TOKENS = 400_000

Grown = list[tuple[Trie, np.ndarray]]


def learn_edges(
    texts: list[TrieText], seeds: dict[str, int], classes: int, settings: TrieSettings
) -> Edges:
    text = _joined(texts[:: 1 + sum(len(text.words) for text in texts) // MAX_TOKENS])
    owners = np.arange(len(text.words))
    grown = [
        Trie.grow(side, owners, classes + 2, DEPTH, settings.inherited)
        for side in token_edges(text)
    ]
    longest = settings.extra_tokens + max((b - a for a, b, _ in _uses(text, seeds)), default=0)
    glue, known = _glue(text, settings), seeds
    for rounds_left in reversed(range(settings.edge_rounds + 1)):
        edges = replace(_count(grown, text, known, (longest, classes), settings), glue=glue)
        edges = replace(edges, pooled=_pooled(edges, text))
        if rounds_left:
            known = _new_names(edges, text) | known
    return edges


def _joined(texts: list[TrieText]) -> TrieText:
    """One long text is much quicker to score than many short ones."""
    words = [word for text in texts for word in (*text.words, LINE_BREAK)]
    spaces = [space for text in texts for space in (*text.document.spaces, False)]
    return TrieText(Document(words, spaces))


def _uses(text: TrieText, names: dict[str, int]) -> list[tuple[int, int, str]]:
    return [(start, end, text.name(start, end)) for start, end, *_ in NameMatcher(names).find(text)]


def _glue(text: TrieText, settings: TrieSettings) -> dict[str, float]:
    """For tokens that stand together more often than by chance, the log of how much more."""
    counts, glue = Counter(text.words), {}
    for pair, n in Counter(pairs_of(text)).items():
        first, _, second = pair.partition(" ")
        if n > 1 and first.isalpha() and second.isalpha():
            by_chance = counts[first] * counts[second] / len(text.words)
            # One use is left out, so that a rare pair is no evidence for itself.
            glue[pair] = round(float(np.log((n - 0.5) / (by_chance + 0.5))) - settings.free_glue, 2)
    return {pair: cost for pair, cost in glue.items() if cost > 0}


def _pooled(edges: Edges, text: TrieText) -> dict[str, list[float]]:
    """The mean evidence of each repeated string's contexts, for those where it may decide."""
    settings, pooled = edges.settings, {}
    tokens = strings = np.unique(text.words, return_inverse=True)[1]
    for length, odds, contexts in edges.scores(text):
        if length > 1:  # number the distinct spans of this length
            longer = strings[:-1] * len(tokens) + tokens[length - 1 :]
            strings = np.unique(longer, return_inverse=True)[1]
        uses = np.bincount(strings)[strings, None]
        sums = np.stack([np.bincount(strings, column)[strings] for column in contexts.T], axis=1)
        evidence = settings.pooled_weight * sums / (uses + 1) * (uses - 1) / uses
        matters = (odds + evidence.clip(0)).max(axis=1) > np.log(settings.min_odds)
        for start in np.flatnonzero(matters & (uses[:, 0] > 1)).tolist():
            pooled[text.name(start, start + length)] = evidence[start].round(2).tolist()
    return pooled


def _new_names(edges: Edges, text: TrieText) -> dict[str, int]:
    """The strings that are found as names in most of their uses. A rare one must be surer."""
    settings, likely = edges.settings, edges.likely(text)
    spans = {span: (text.name(*span[:2]), span[2]) for span in edges.spans(text, likely)}
    found = Counter(spans.values())
    sure = {spans[span] for span in spans if likely.get(span, -np.inf) > np.log(settings.rare_odds)}
    new = {name: label for (name, label), _ in reversed(found.most_common())}
    uses = Counter(name for _, _, name in _uses(text, new))
    return {
        name: label
        for name, label in new.items()
        if found[name, label] > settings.min_found * uses[name]
        and (uses[name] >= settings.few_uses or (name, label) in sure)
    }


def _count(
    grown: Grown,
    text: TrieText,
    known: dict[str, int],
    shape: tuple[int, int],
    settings: TrieSettings,
) -> Edges:
    """The edges of known names give mass to their class, and all others to non-entity."""
    uses = _uses(text, known)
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
    # The classes get even priors, or the one with the commonest seeds would take every span.
    priors = np.log(tries[LEFT].smoothed[ROOT, CLASSES])
    evening = np.exp(priors.mean() - priors)
    return Edges(tries, lengths / lengths.sum(axis=0) * evening, known, settings)
