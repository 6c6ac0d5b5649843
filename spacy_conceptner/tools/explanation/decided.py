"""A component's decisions on a Doc, joined with the evidence for its own proposals."""

from dataclasses import replace

from spacy_conceptner.formats.seeds.types import OTHER
from spacy_conceptner.learners.labelling.deciding import Decisions
from spacy_conceptner.learners.labelling.decision import Cause, Decision
from spacy_conceptner.learners.labelling.verdict import Verdict
from spacy_conceptner.pipeline.component import Component


def with_decisions(
    evidence: list[Verdict], decisions: Decisions, component: Component
) -> list[Verdict]:
    """A verdict for each decision, and then the others. The first that covers a token counts."""
    weighed = {(verdict.start, verdict.end, verdict.label): verdict for verdict in evidence[::-1]}
    nouns = {(verdict.start, verdict.end): verdict.teacher for verdict in evidence}

    def verdict_on(span: Decision) -> Verdict:
        label = OTHER if span.cause is Cause.UNCONFIRMED else span.label
        own = None if span.correction else weighed.get(span[:3])
        verdict = replace(own, sure=True) if own else Verdict(span.start, span.end, label)
        verdict.teacher = nouns.get(span[:2], [])
        if span.probability is not None and (span.known or not own):
            verdict.probability = span.probability
        if span.correction:
            was = [{"text": text, "label": label} for text, label in span.correction.was]
            verdict.proofread = {"was": was, "like": span.correction.like}
        own_reason = component.own_reason if label in component.labels else ""
        verdict.note = span.reason or verdict.note or own_reason
        return verdict

    decided = [span for span in decisions.spans if span.label]
    return [*map(verdict_on, decided + decisions.dropped), *evidence]
