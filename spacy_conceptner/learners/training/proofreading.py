"""The stage between the first learner and the HMM, in which the labels are proofread."""

from dataclasses import dataclass, field, replace

import numpy as np

from spacy_conceptner.corpus.pretrained.language_model import ModelSource
from spacy_conceptner.formats.seeds.types import Seeds
from spacy_conceptner.text.overlaps import without_overlaps
from spacy_conceptner.text.passages import cut
from ..labelling.deciding import decided_labels
from ..labelling.known_names import KnownNames, Match, key_of
from ..labelling.labeller import Label, is_background
from ..labelling.overrides import Corrections, Overrides
from ..labelling.train.labelled import LabelledCorpus
from ..network.layers import WordScores
from ..proofreading.confidences import Confidences
from ..proofreading.proofreader import Proofreader, joined
from ..proofreading.train.answered import learn_answers
from ..proofreading.train.examples import learn_examples
from ..proofreading.train.learning import Labelled, learn
from ..proofreading.train.lessons import AUTOMATIC, STARTED, as_hints
from ..proofreading.train.recurring import recurring_names
from ..proofreading.train.relabelling import relabel
from ..proofreading.train.seed_types import typed_labels
from ..proofreading.train.start import find_any_names
from ..proofreading.train.tally import confidences, learn_corrections, likenesses
from ..proofreading.train.views import InputView
from .answered import is_persons_answer
from .examples import Examples

# A gazetteer entry with at least this confidence came from the user, so it is never noise.
TRUSTED = 0.9
MOST_SURE = 0.99  # of a name that the proofreader found
# From so many words, the proofreader does best with no hint of the first learner's labels.
ENOUGH_WORDS = 15_000


@dataclass
class Proofread:
    """What a pipeline keeps of this stage."""

    corrections: Corrections = field(default_factory=Corrections)
    confidences: Confidences = field(default_factory=Confidences)
    proofreader: Proofreader | None = None
    source: ModelSource | None = None  # of the states that it reads
    words: int = 0  # that it read


def proofread(
    corpus: LabelledCorpus,
    view: InputView,
    seeds: Seeds,
    known: KnownNames,
    examples: Examples | None,
    *,
    from_start: bool = False,
) -> tuple[LabelledCorpus, Examples | None, Proofread]:
    """The corpus labelled again, and the examples with the classes that they are silent on.

    With `from_start` no first learner has labelled it, and the shipped proofreader does that here.
    """
    sample, scale, read, source = view
    text, first = sample.text, sample.labels(corpus)
    matches, taught = known.find(text.document.words, text.document.spaces), first
    if from_start:
        taught = typed_labels(text, find_any_names(text, scale), seeds, read)
        taught = decided_labels(text.document, taught, Overrides(known), corpus.repository.lexicon)
    lesson = STARTED if from_start else AUTOMATIC
    proofreader = learn(
        Labelled(text, taught), _trusted(taught, matches), seeds.types, scale, lesson
    )
    if source and (answered := _trusted(taught, list(filter(is_persons_answer, matches)))):
        own = [name.span for name in proofreader.find(text)]
        own = decided_labels(text.document, own, Overrides(known), corpus.repository.lexicon)
        learn_answers(proofreader, text, own, answered)
    tokens = corpus.repository.manifest.tokens
    weights = _hint_weights(len(text.inputs), tokens, source is not None, examples is not None)
    hints = as_hints(len(text.inputs), taught, proofreader.classes, weights)
    found = proofreader.find(text, hints)
    if examples:
        passages = [passage.of(examples.documents) for passage in cut(examples.documents)]
        shown = joined(passages, read(examples.documents))
        labels = learn_examples(
            proofreader, Labelled(shown, examples.labels), examples.covered, text, found
        )
        counted = recurring_names(
            shown.document, examples.labels, text.document, proofreader.classes
        )
        tuned = proofreader.find(text, WordScores(*map(np.add, hints, counted)))
        # The examples teach no background, which the HMM still needs.
        background = (name for name in found if is_background(name.label))
        found = sorted(without_overlaps([*tuned, *background]))
        examples = examples._replace(labels=labels)

    corrections = learn_corrections(text.document, first, found)
    corrections.like = likenesses(text, found, corrections)
    labels = [name.span for name in found]
    corpus = relabel(corpus, sample, labels, corrections, known, only_read=from_start)
    sure, words = confidences(text.document, found), len(text.inputs)
    return corpus, examples, Proofread(corrections, sure, proofreader, source, words)


def names_made_known(result: Proofread, known: KnownNames) -> Proofread:
    """If no first learner ran, the proofreader's names are added to the gazetteer.

    The HMM then tags them, and can prefer a longer name: "Ivica Kostelić" to the known "Ivica".
    """
    given = {key_of(name.text) for name in known if not name.is_placed}
    known.update(
        name._replace(sure=min(result.confidences.of(name.text, name.label, 1.0), MOST_SURE))
        for name in result.corrections.added
        if key_of(name.text) not in given and not is_background(name.label)
    )
    return replace(result, corrections=Corrections())


def _hint_weights(
    words: int, tokens: int, has_teacher: bool, has_examples: bool
) -> tuple[float, float]:
    """How far the proofreader leans towards the places and the classes that it was taught.

    It leans where it knows little: without a teacher, from a short text, or where the `words` that
    it read are a small part of the `tokens` that the first learner saw.
    """
    if not has_teacher:
        return 1.0, 3.5
    share = 0.0 if has_examples else 1 - words / max(tokens, ENOUGH_WORDS)
    return share, 1.5 * share


def _trusted(labels: list[Label], matches: list[Match]) -> list[Label]:
    given = {Label(start, end, name.label) for start, end, name in matches if name.sure >= TRUSTED}
    return [label for label in labels if label in given]
