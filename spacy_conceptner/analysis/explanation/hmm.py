"""The HMM's verdicts: the odds of two paths through a name, split among the words."""

import copy
import math
from collections.abc import Iterator

import numpy as np
from spacy.tokens import Doc

from ...hmm.states import OUTSIDE
from ...hmm.text_model import TextModel
from ...hmm.text_tagger import TextTagger
from ...hmm.vocabulary import BOUNDARY
from ...labelling.verdict import Verdict, ranked, runner_up
from ...methods.niu.chunk_model import START, ChunkModel, sample_bounds
from ...methods.niu.chunk_tagger import ChunkTagger
from ...text.document import Entity, from_doc

# The decoder works in 32 bits. It cannot tell smaller probabilities apart.
_FLOOR = 1e-30
_ROUNDING = 0.01


class HmmReading:
    """One Doc as the HMM sees it."""

    def __init__(self, model: TextModel | ChunkModel, doc: Doc) -> None:
        # The same counts, in a copy that also reports the background's classes.
        self.model = copy.copy(model)
        self.model.types = model.classes
        self.tagger = (
            TextTagger(self.model) if isinstance(self.model, TextModel) else ChunkTagger(self.model)
        )
        self.doc = doc
        document, self.places = from_doc(doc, parsed=False)
        self.words = document.words

    def verdicts(self) -> list[Verdict]:
        """One for each name on the best path."""
        found = self.tagger.tag([self.doc])[0]
        chances = [
            self.tagger.probabilities(self.doc, [e._replace(label=label) for e in found])
            for label in self.model.classes
        ]
        return [
            self._verdict(entity, dict(zip(self.model.classes, column, strict=True)))
            for entity, column in zip(found, zip(*chances, strict=True), strict=True)
        ]

    def _verdict(self, entity: Entity, chances: dict[str, float]) -> Verdict:
        start, end, label, _ = entity
        second = runner_up(chances, label)
        if second is None:
            return Verdict(start, end, label, True, chances[label], note="It has no other class.")
        first, last = self.places.index(start), self.places.index(end - 1)
        ours, theirs = (self._terms(first, last + 1, name) for name in (label, second["label"]))
        terms = [(a[0], a[1], a[2] - b[2]) for a, b in zip(ours, theirs, strict=True)]
        if second["probability"] > _FLOOR:
            rest = math.log(chances[label] / second["probability"]) - sum(t[2] for t in terms)
            if abs(rest) > _ROUNDING:
                terms.append(("document", "", rest))
        return Verdict(start, end, label, True, chances[label], second, None, ranked(terms))

    def _terms(self, start: int, end: int, label: str) -> Iterator[tuple[str, str, float]]:
        """(source, word, log probability) for the steps into, through and out of a name."""
        words = [BOUNDARY, *self.words, BOUNDARY][start : end + 2]
        symbols, own = self._symbols(words, start, end)
        named = self.model.states.of_name(end - start, self.model.classes.index(label))
        states = [OUTSIDE, *named, OUTSIDE]
        backoff = self.model.backoff
        steps = backoff.joint(symbols[:-1], symbols[1:])
        logs = [_log(step[states[i], states[i + 1]]) for i, step in enumerate(steps)]

        # The first step draws both the class and a word. The word's share is what it has anywhere.
        alone = _log(backoff.level4[symbols[1], states[1]])
        yield "before", words[0], logs[0] - alone
        for i, log in enumerate([alone, *logs[1 : len(named)]], 1):
            yield "word", words[i], log + _log(own[i, states[i]])
        if len(logs) > len(named):
            yield "after", words[-1], logs[-1]

    def _symbols(self, words: list[str], start: int, end: int) -> tuple[np.ndarray, np.ndarray]:
        """The symbols of a name and its neighbours, and how each word weighs the states."""
        model = self.model
        if isinstance(model, TextModel):
            looked_up = [model.vocabulary.look_up(word) for word in words]
            symbols = np.array([symbol for symbol, _ in looked_up])
            chances = np.array([chances for _, chances in looked_up])
            return symbols, chances / model.vocabulary.priors[symbols]
        numbers = list(map(model.symbol, words))
        left, right = sample_bounds(self.words, start, end)
        numbers[0] = numbers[0] if left < start else START
        kept = numbers if right > end else numbers[:-1]
        return np.array(kept), np.ones((len(words), model.states.count))


def _log(probability: float) -> float:
    return math.log(max(probability, _FLOOR))
