"""Training the HMM on running text: one pass to choose its symbols, and one to count them."""

from collections import Counter
from functools import partial

import numpy as np

from ...labelling.train.background import COMMON_WORDS
from ...labelling.train.labelled import LabelledCorpus, LabelledShard
from ...pretrained.words import WordVectors
from ..backoff import Bigrams
from ..settings import HmmSettings
from ..states import OUTSIDE, UNSURE, States
from ..text_model import TextModel
from ..vocabulary import BOUNDARY, Vocabulary, is_name_like
from ..word_table import to_store
from .counting import BigramSum, Counts, count_bigrams
from .pruning import set_idle_aside
from .vocabulary_training import learn_vocabulary, normalised
from .word_teaching import teach_words

# Without so many capitals inside sentences, a text has no case to lose.
MIN_CAPITALISED = 10
# States with fewer names back off so far that they would draw every unseen context.
MIN_BACKGROUND_NAMES = 5


def train_on_text(
    corpus: LabelledCorpus,
    types: list[str],
    encoder: WordVectors | None = None,
    settings: HmmSettings | None = None,
) -> TextModel:
    settings, lexicon = settings or HmmSettings(), corpus.repository.lexicon
    # The background has states too, or its names would be taken for the nearest type.
    sizes = Counter(label for label, _ in corpus.names)
    large = {label for label, size in sizes.items() if size >= MIN_BACKGROUND_NAMES}
    classes = types + sorted(large - {*types, COMMON_WORDS})
    states = States(classes, positions=True)
    uses: Counter[tuple[str, int]] = Counter()
    for counts in corpus.map(partial(_count_uses, states=states)):
        uses.update(counts)
    both = settings.uncased and len(lexicon.capitalised) >= MIN_CAPITALISED
    vocabularies = [
        learn_vocabulary(uses, states, lexicon, settings, uncased=uncased)
        for uncased in [False, True][: 1 + both]
    ]
    if encoder:
        vocabularies = [teach_words(vocabulary, encoder) for vocabulary in vocabularies]

    sums = [BigramSum(_shape(vocabulary, states)) for vocabulary in vocabularies]
    echoes = np.full((len(vocabularies), states.count, states.count), 0.1)
    for events in corpus.map(partial(_count_events, states=states, vocabularies=vocabularies)):
        for i, (bigrams, echo) in enumerate(events):
            sums[i].add(bigrams)
            echoes[i] += echo
    model, *uncased = (
        _model(types, states, vocabulary, total.bigrams(), echo)
        for vocabulary, total, echo in zip(vocabularies, sums, echoes, strict=True)
    )
    model.uncased, model.ready = next(iter(uncased), None), to_store(model.vocabulary, states)
    return model


def _model(
    types: list[str], states: States, vocabulary: Vocabulary, bigrams: Bigrams, echoes: np.ndarray
) -> TextModel:
    shape = len(vocabulary.symbols), states.count
    cells = np.ravel_multi_index((bigrams.symbol, bigrams.state), shape)
    emitted = np.bincount(cells, bigrams.times, shape[0] * shape[1]).reshape(shape)
    priors = normalised(emitted + 0.1 * normalised(emitted.sum(axis=0) + 1))
    vocabulary.priors = priors.astype(np.float32)
    echo = normalised(echoes) / normalised(echoes.sum(axis=0))
    bigrams, idle = set_idle_aside(bigrams, vocabulary, states)
    return TextModel(types, states.classes, vocabulary, bigrams, idle, echo.astype(np.float32))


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
    uses = (_words_in_documents(shard) * states.count + tags)[tags != UNSURE]
    once, _ = np.unique(uses, return_counts=True)  # without counts, NumPy 2.3 hashes and is slower
    keys, counts = np.unique(once % (len(shard.words) * states.count), return_counts=True)
    pairs = zip(keys.tolist(), counts.tolist(), strict=True)
    return Counter({(shard.words[key // states.count], key % states.count): n for key, n in pairs})


def _count_events(
    shard: LabelledShard, states: States, vocabularies: list[Vocabulary]
) -> list[tuple[Counts, np.ndarray]]:
    """For each vocabulary: its bigrams, and the states of a word's mentions in one document."""
    tags, words = _tags(shard, states), _words_in_documents(shard)
    bounded = np.insert(tags, shard.starts, OUTSIDE)
    counted = (bounded[:-1] != UNSURE) & (bounded[1:] != UNSURE)
    events = []
    for vocabulary in vocabularies:
        by_word = np.array(vocabulary.symbol_numbers.of(shard.words))
        symbols = by_word[shard.tokens]
        echoing = np.array(list(map(is_name_like, vocabulary.symbols)))[symbols] & (tags != UNSURE)
        symbols = np.insert(symbols, shard.starts, vocabulary.symbol(BOUNDARY)[0])
        bigrams = count_bigrams(symbols, bounded, counted, _shape(vocabulary, states))
        events.append((bigrams, _count_echoes(words[echoing], tags[echoing], states.count)))
    return events


def _count_echoes(words: np.ndarray, tags: np.ndarray, states: int) -> np.ndarray:
    """The states of two mentions of a word in one document. Each word counts once in all."""
    distinct, rows = np.unique(words, return_inverse=True)
    counts = np.bincount(rows * states + tags, minlength=len(distinct) * states).reshape(-1, states)
    counts = counts[counts.sum(axis=1) > 1]
    mentions = counts.sum(axis=1, keepdims=True)
    shares = counts / (mentions * (mentions - 1))
    return shares.T @ counts - np.diag(shares.sum(axis=0))
