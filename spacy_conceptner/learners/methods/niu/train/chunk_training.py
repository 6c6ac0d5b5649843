"""Training the paper's HMM on three-part samples, each taken as a sentence of its own.

The paper trains as Bikel et al. (1997) do, who also learn how unknown words behave. The samples are
cut into two halves, and a word that only one half has stands in for an unknown one. Without that,
the type with the most varied names would take nearly every new name.
"""

from collections.abc import Iterator
from functools import partial

import numpy as np

from ....hmm.states import OUTSIDE
from ....hmm.train.counting import Counts, count_bigrams, sum_bigrams
from ....labelling.train.labelled import LabelledCorpus, LabelledShard
from ..chunk_model import FIRST_WORD, START, ChunkModel, sample_bounds, unknown_symbol


def train_on_samples(
    corpus: LabelledCorpus, types: list[str], *, unknown_words: bool = True
) -> ChunkModel:
    """Without `unknown_words`, all that the HMM knows of a new word is the back-off's 1/V."""
    classes = types + sorted({label for label, _ in corpus.names} - set(types))
    first, second = set[str](), set[str]()
    for in_first, in_second in corpus.map(_words_by_half):
        first |= in_first
        second |= in_second
    symbols = {word: FIRST_WORD + i for i, word in enumerate(sorted(first | second))}
    held_out = {word: unknown_symbol(word) for word in first ^ second} if unknown_words else {}
    shape = (FIRST_WORD + len(symbols),) * 2 + (1 + len(classes),) * 2
    count = partial(_count, symbols=symbols, held_out=held_out, classes=classes, shape=shape)
    repository = corpus.repository
    return ChunkModel(
        types,
        classes,
        list(symbols),
        sum_bigrams(corpus.map(count), shape),
        repository.parsed,
        repository.lexicon,
    )


def samples(shard: LabelledShard) -> Iterator[list[tuple[str, str | None]]]:
    """Each labelled name with its neighbours, as (word, label): `in <LOC>Argentina</LOC> .`"""
    text = [shard.words[token] for token in shard.tokens.tolist()]
    starts = set(shard.starts.tolist())
    for start, end, label in shard.spans:
        if label is not None:
            left, right = sample_bounds(text, start, end)
            around = range(start if start in starts else left, end if end in starts else right)
            yield [(text[i], label if start <= i < end else None) for i in around]


def _words_by_half(shard: LabelledShard) -> tuple[set[str], set[str]]:
    words = [[word for word, _ in sample] for sample in samples(shard)]
    middle = len(words) // 2
    return set().union(*words[:middle]), set().union(*words[middle:])


def _count(
    shard: LabelledShard,
    symbols: dict[str, int],
    held_out: dict[str, int],
    classes: list[str],
    shape: tuple[int, ...],
) -> Counts:
    """A sample with a held-out word counts twice: as it is, and with that word unknown."""
    tokens = [(START, OUTSIDE)]
    for sample in samples(shard):
        states = [1 + classes.index(label) if label else OUTSIDE for _, label in sample]
        known = [symbols[word] for word, _ in sample]
        unknown = [held_out.get(word, symbols[word]) for word, _ in sample]
        for version in [known] if unknown == known else [known, unknown]:
            tokens += [*zip(version, states, strict=True), (START, OUTSIDE)]
    sequence, path = np.array(tokens).T
    return count_bigrams(sequence, path, sequence[1:] != START, shape)
