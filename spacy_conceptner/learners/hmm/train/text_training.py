"""Training the HMM on running text: one pass to choose its symbols, and one to count them."""

from collections import Counter
from functools import partial

import numpy as np

from spacy_conceptner.corpus.pretrained.words import WordVectors
from ...labelling.train.background import COMMON_WORDS
from ...labelling.train.labelled import LabelledCorpus
from ..backoff import Bigrams
from ..settings import HmmSettings
from ..states import StateSpace
from ..text_model import TextModel
from ..vocabulary import Vocabulary
from ..word_table import to_store
from .counting import BigramSum
from .pruning import set_idle_aside
from .shard_counts import Uses, count_events, count_uses, event_shape
from .vocabulary_training import learn_vocabulary, normalised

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
    states = StateSpace(classes, positions=True)
    uses: Uses = [Counter() for _ in range(states.count)]
    for by_state in corpus.map(partial(count_uses, states=states)):
        for words, counts in zip(uses, by_state, strict=True):
            words.update(counts)
    both = settings.uncased and len(lexicon.capitalised) >= MIN_CAPITALISED
    vocabularies = [
        learn_vocabulary(uses, states, lexicon, settings, uncased=uncased)
        for uncased in [False, True][: 1 + both]
    ]
    del uses  # it has every word of the corpus, and the next pass needs the memory
    if encoder:
        from .word_teaching import teach_words  # scikit-learn takes seconds to import

        vocabularies = [teach_words(vocabulary, encoder) for vocabulary in vocabularies]

    sums = [BigramSum(event_shape(vocabulary, states)) for vocabulary in vocabularies]
    echoes = np.full((len(vocabularies), states.count, states.count), 0.1)
    for events in corpus.map(partial(count_events, states=states, vocabularies=vocabularies)):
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
    types: list[str],
    states: StateSpace,
    vocabulary: Vocabulary,
    bigrams: Bigrams,
    echoes: np.ndarray,
) -> TextModel:
    shape = len(vocabulary.symbols), states.count
    cells = np.ravel_multi_index((bigrams.symbol, bigrams.state), shape)
    emitted = np.bincount(cells, bigrams.times, shape[0] * shape[1]).reshape(shape)
    priors = normalised(emitted + 0.1 * normalised(emitted.sum(axis=0) + 1))
    vocabulary.priors = priors.astype(np.float32)
    echo = normalised(echoes) / normalised(echoes.sum(axis=0))
    bigrams, idle = set_idle_aside(bigrams, vocabulary, states)
    return TextModel(types, states.classes, vocabulary, bigrams, idle, echo.astype(np.float32))
