"""Why the paper's HMM gave a chunk its class: the steps of each class's path through it."""

from spacy.tokens import Doc

from ...features.mentions import chunk_bounds
from ...hmm.explain import Term, log, weighed_verdict
from ...hmm.vocabulary import BOUNDARY
from ...labelling.verdict import Verdict
from ...text.document import from_doc
from ...text.reading import Reading
from .chunk_model import ChunkModel, sample_bounds


def chunk_verdicts(model: ChunkModel, doc: Doc) -> list[Verdict]:
    document, places = from_doc(doc, parsed=model.parsed)
    words, verdicts = document.words, []
    for start, end in chunk_bounds(Reading(document, model.lexicon).tags):
        chances = dict(zip(model.classes, model.classify(words, start, end).tolist(), strict=True))
        label = max(chances, key=chances.__getitem__)
        terms = _terms(model, words, start, end)
        verdicts.append(weighed_verdict(places[start], places[end - 1] + 1, label, chances, terms))
    return verdicts


def _terms(model: ChunkModel, words: list[str], start: int, end: int) -> dict[str, list[Term]]:
    left, right = sample_bounds(words, start, end)
    terms = {}
    for number, logs in enumerate(model.log_steps(words, start, end)[:, start - left :].tolist()):
        # The first step draws both the class and a word. The word's share is what it has anywhere.
        alone = log(model.backoff.level4[model.symbol(words[start]), 1 + number])
        own = zip(words[start:end], [alone, *logs[1 : end - start]], strict=True)
        terms[model.classes[number]] = [
            ("before", words[left] if left < start else BOUNDARY, logs[0] - alone),
            *(("word", word, step) for word, step in own),
            *([("after", words[end], logs[-1])] if right > end else []),
        ]
    return terms
