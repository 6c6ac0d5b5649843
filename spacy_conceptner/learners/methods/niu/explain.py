"""Why a chunk has its class: the first rule that fits it, or the steps of the HMM's path."""

from collections.abc import Iterator

from spacy.tokens import Doc

from spacy_conceptner.formats.seeds.types import Seeds
from spacy_conceptner.text.features.mentions import Mention
from ...hmm.explain import Term, log, weighed_verdict
from ...hmm.vocabulary import BOUNDARY
from ...labelling.rule_sources import describe_rule
from ...labelling.verdict import ALONE, Verdict
from .chunk_model import ChunkModel, sample_bounds
from .chunk_tagger import chunks_of
from .rule_labeller import RuleLabeller


def rule_verdicts(
    labeller: RuleLabeller, mentions: list[Mention], seeds: Seeds | None
) -> Iterator[Verdict]:
    for mention in mentions:
        start, end = mention.start, mention.end
        if rule := labeller.rules.match(mention.relations):
            described = describe_rule(labeller.rules, rule, seeds)
            yield Verdict(start, end, rule.label, rule=described, note=ALONE)
        else:
            held = ", ".join(mention.relations) or "none"
            yield Verdict(start, end, None, False, note=f"No rule fits its relations: {held}.")


def chunk_verdicts(model: ChunkModel, doc: Doc) -> list[Verdict]:
    document, places, chunks = chunks_of(doc, model)
    words, verdicts = document.words, []
    for start, end in chunks:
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
