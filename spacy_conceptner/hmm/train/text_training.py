"""Training the HMM on running text: one pass to choose its symbols, and one to count them."""

from collections import Counter
from collections.abc import Iterator
from functools import partial

import numpy as np

from ...labelling.train.background import COMMON_WORDS
from ...labelling.train.labelled import LabelledCorpus, LabelledShard
from ...pretrained.encoder import Encoder
from ..settings import HmmSettings
from ..states import OUTSIDE, UNSURE, States
from ..text_model import TextModel
from ..vocabulary import BOUNDARY, Vocabulary, is_name_like
from .counting import Counts, count_bigrams, sum_bigrams
from .pruning import set_idle_aside
from .vocabulary_training import learn_vocabulary, normalised
from .word_teaching import teach_words


def train_on_text(
    corpus: LabelledCorpus,
    types: list[str],
    encoder: Encoder | None = None,
    settings: HmmSettings | None = None,
) -> TextModel:
    # The background has states too, or its names would be taken for the nearest type.
    classes = types + sorted({label for label, _ in corpus.names} - {*types, COMMON_WORDS})
    states = States(classes, positions=True)
    uses: Counter[tuple[str, int]] = Counter()
    for counts in corpus.map(partial(_count_uses, states=states)):
        uses.update(counts)
    vocabulary = learn_vocabulary(
        uses, states, corpus.repository.lexicon, settings or HmmSettings()
    )
    if encoder:
        vocabulary = teach_words(vocabulary, encoder)

    echoes = np.full((states.count, states.count), 0.1)

    def bigram_counts() -> Iterator[Counts]:
        for counts, echo in corpus.map(
            partial(_count_events, states=states, vocabulary=vocabulary)
        ):
            echoes[:] += echo
            yield counts

    bigrams = sum_bigrams(bigram_counts(), _shape(vocabulary, states))
    emitted = np.zeros((len(vocabulary.symbols), states.count))
    np.add.at(emitted, (bigrams.symbol, bigrams.state), bigrams.times)
    vocabulary.priors = normalised(emitted + 0.1 * normalised(emitted.sum(axis=0) + 1)).astype(
        np.float32
    )
    echo = normalised(echoes) / normalised(echoes.sum(axis=0))
    bigrams, idle = set_idle_aside(bigrams, vocabulary, states)
    return TextModel(types, classes, vocabulary, bigrams, idle, echo.astype(np.float32))


def _shape(vocabulary: Vocabulary, states: States) -> tuple[int, ...]:
    return (len(vocabulary.symbols),) * 2 + (states.count,) * 2


def _tags(shard: LabelledShard, states: States) -> np.ndarray:
    numbers: dict[str | None, int] = {None: UNSURE} | {
        label: i for i, label in enumerate(states.classes)
    }
    spans = ((start, end, numbers[label]) for start, end, label in shard.spans if label in numbers)
    return states.encode(len(shard.tokens), spans)


def _words_in_documents(shard: LabelledShard) -> np.ndarray:
    """For each token, a number for its word and its document together."""
    documents = np.arange(len(shard.starts) - 1).repeat(np.diff(shard.starts))
    return documents * len(shard.words) + shard.tokens


def _count_uses(shard: LabelledShard, states: States) -> Counter[tuple[str, int]]:
    """In how many documents each word has each state."""
    tags = _tags(shard, states)
    once = np.unique((_words_in_documents(shard) * states.count + tags)[tags != UNSURE])
    keys, counts = np.unique(once % (len(shard.words) * states.count), return_counts=True)
    pairs = zip(keys.tolist(), counts.tolist(), strict=True)
    return Counter({(shard.words[key // states.count], key % states.count): n for key, n in pairs})


def _count_events(
    shard: LabelledShard, states: States, vocabulary: Vocabulary
) -> tuple[Counts, np.ndarray]:
    tags = _tags(shard, states)
    word_symbols = [vocabulary.symbol(word)[0] for word in shard.words]
    name_like = np.array([is_name_like(vocabulary.symbols[symbol]) for symbol in word_symbols])
    echoing = name_like[shard.tokens] & (tags != UNSURE)
    echo = _count_echoes(_words_in_documents(shard)[echoing], tags[echoing], states.count)

    symbols = np.insert(
        np.array(word_symbols)[shard.tokens], shard.starts, vocabulary.symbol(BOUNDARY)[0]
    )
    tags = np.insert(tags, shard.starts, OUTSIDE)
    sure = tags != UNSURE
    return count_bigrams(symbols, tags, sure[:-1] & sure[1:], _shape(vocabulary, states)), echo


def _count_echoes(words: np.ndarray, tags: np.ndarray, states: int) -> np.ndarray:
    """The states of two mentions of a word in one document. Each word counts once in all."""
    distinct, rows = np.unique(words, return_inverse=True)
    counts = np.bincount(rows * states + tags, minlength=len(distinct) * states).reshape(-1, states)
    counts = counts[counts.sum(axis=1) > 1]
    mentions = counts.sum(axis=1, keepdims=True)
    shares = counts / (mentions * (mentions - 1))
    return shares.T @ counts - np.diag(shares.sum(axis=0))
