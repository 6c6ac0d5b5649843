"""What the HMM counts in one labelled shard. Workers run this, so it imports no spaCy."""

from collections import Counter

import numpy as np

from ...labelling.train.labelled import LabelledShard
from ..states import OUTSIDE, UNSURE, StateSpace
from ..vocabulary import BOUNDARY, Vocabulary
from .counting import Counts, count_bigrams

# For each state, in how many documents each word has it.
Uses = list[Counter[str]]


def event_shape(vocabulary: Vocabulary, states: StateSpace) -> tuple[int, ...]:
    return (len(vocabulary.symbols),) * 2 + (states.count,) * 2


def count_uses(shard: LabelledShard, states: StateSpace) -> list[dict[str, int]]:
    tags = _tags(shard, states)
    uses = (_words_in_documents(shard) * states.count + tags)[tags != UNSURE]
    once, _ = np.unique(uses, return_counts=True)  # without counts, NumPy 2.3 hashes and is slower
    keys, counts = np.unique(once % (len(shard.words) * states.count), return_counts=True)
    words = np.array(shard.words, dtype=object)[keys // states.count]
    by_state = (keys % states.count == state for state in range(states.count))
    return [dict(zip(words[own].tolist(), counts[own].tolist(), strict=True)) for own in by_state]


def count_events(
    shard: LabelledShard, states: StateSpace, vocabularies: list[Vocabulary]
) -> list[tuple[Counts, np.ndarray]]:
    """For each vocabulary: its bigrams, and the states of a word's mentions in one document."""
    tags, words = _tags(shard, states), _words_in_documents(shard)
    bounded = np.insert(tags, shard.starts, OUTSIDE)
    counted = (bounded[:-1] != UNSURE) & (bounded[1:] != UNSURE)
    events = []
    for vocabulary in vocabularies:
        by_word = np.array(vocabulary.symbol_numbers.of(shard.words))
        symbols = by_word[shard.tokens]
        echoing = vocabulary.name_like[symbols] & (tags != UNSURE)
        symbols = np.insert(symbols, shard.starts, vocabulary.symbol(BOUNDARY)[0])
        bigrams = count_bigrams(symbols, bounded, counted, event_shape(vocabulary, states))
        events.append((bigrams, _count_echoes(words[echoing], tags[echoing], states.count)))
    return events


def _tags(shard: LabelledShard, states: StateSpace) -> np.ndarray:
    numbers: dict[str | None, int] = {None: UNSURE} | {
        label: i for i, label in enumerate(states.classes)
    }
    spans = ((start, end, numbers[label]) for start, end, label in shard.spans if label in numbers)
    return states.encode(len(shard.tokens), spans)


def _words_in_documents(shard: LabelledShard) -> np.ndarray:
    """For each token, a number for its word and its document together."""
    documents = np.arange(len(shard.starts) - 1).repeat(np.diff(shard.starts))
    return documents * len(shard.words) + shard.tokens


def _count_echoes(words: np.ndarray, tags: np.ndarray, states: int) -> np.ndarray:
    """The states of two mentions of a word in one document. Each word counts once in all."""
    distinct, rows = np.unique(words, return_inverse=True)
    counts = np.bincount(rows * states + tags, minlength=len(distinct) * states).reshape(-1, states)
    counts = counts[counts.sum(axis=1) > 1]
    mentions = counts.sum(axis=1, keepdims=True)
    shares = counts / (mentions * (mentions - 1))
    return shares.T @ counts - np.diag(shares.sum(axis=0))
