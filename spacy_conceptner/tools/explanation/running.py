"""Running a pipeline one component at a time, to see which of them decided what."""

from dataclasses import replace
from typing import Any, NamedTuple

from spacy.language import Language
from spacy.tokens import Doc, Span

from spacy_conceptner.errors import ConceptnerError
from spacy_conceptner.learners.labelling.verdict import Verdict
from spacy_conceptner.pipeline.bigram_hmm import BigramHmmNer
from spacy_conceptner.pipeline.concept_rules import ConceptRules
from spacy_conceptner.pipeline.decisions import FOREIGN, recall
from spacy_conceptner.pipeline.teacher_ner import TeacherNer
from spacy_conceptner.text.lexicon import Lexicon
from ..inspection.rulebook import trained_seeds
from .decided import with_decisions
from .hmm import hmm_verdicts
from .learner import learner_verdicts
from .left_out import capitalised, reason


class _Findings(NamedTuple):
    """The verdicts of one of this package's components, and what is needed to read them."""

    verdicts: list[Verdict]
    types: tuple[str, ...]
    lexicon: Lexicon


def explain(nlp: Language, text: str) -> dict[str, Any]:
    """Why each name in the text has its label, and why other capitalised words have none."""
    doc = _tokenize(nlp, text)
    components: dict[str, _Findings] = {}
    tagged_by: dict[tuple[int, int, str], str] = {}
    for name, component in nlp.pipeline:
        doc = component(doc)
        keys = [(entity.start, entity.end, entity.label_) for entity in doc.ents]
        if getattr(component, "overwrite", False) and getattr(component, "annotate_ents", False):
            tagged_by = {}
        tagged_by = {key: tagged_by.get(key, name) for key in keys}
        if findings := _findings_of(nlp, component, doc):
            components[name] = findings
    if not components:
        raise ConceptnerError(
            "The pipeline has no enabled concept_rules, seeded_ner or bigram_hmm_ner to explain. "
            "Give a model made by `conceptner train`."
        )
    names = [_name(Span(doc, *key), tagger, components) for key, tagger in tagged_by.items()]
    return {"text": text, "names": names, "left_out": _left_out(doc, components)}


def _tokenize(nlp: Language, text: str) -> Doc:
    if not isinstance(text, str) or len(text) > nlp.max_length:
        raise ConceptnerError(f"Give the text as a string of up to {nlp.max_length:,} characters.")
    try:
        text.encode()
    except UnicodeEncodeError:
        raise ConceptnerError("The text has a damaged letter. Give it as UTF-8.") from None
    return nlp.make_doc(text)


def _findings_of(nlp: Language, component: object, doc: Doc) -> _Findings | None:
    if isinstance(component, ConceptRules) and component.model:
        lexicon = component.model.lexicon
        evidence = learner_verdicts(component.model, doc, trained_seeds(nlp))
        if component.settled and (found := recall(doc, component.name, component.model_id)):
            looked_up = {span[:2] for span in found.spans}
            evidence = [it for it in evidence if (it.start, it.end) in looked_up]
    elif isinstance(component, TeacherNer) and component.model:
        lexicon, evidence = component.model.lexicon, []
    elif isinstance(component, BigramHmmNer):
        lexicon, evidence = component.trained_model().lexicon, hmm_verdicts(component, doc)
    else:
        return None
    if decisions := recall(doc, component.name, component.model_id):
        evidence = with_decisions(evidence, decisions, component)
    return _Findings(evidence, component.labels, lexicon)


def _name(span: Span, tagger: str, components: dict[str, _Findings]) -> dict[str, Any]:
    key = (span.start, span.end, span.label_)
    own = components[tagger].verdicts if tagger in components else []
    foreign = Verdict(*key, note=FOREIGN)
    verdict = next((v for v in own if (v.start, v.end, v.label) == key), foreign)
    earlier = list(components)[: list(components).index(tagger)] if tagger in components else []
    passed = [_reason(name, components[name], span.start) for name in earlier]
    if heard := next((v for name in earlier if (v := _at(components[name], span.start))), None):
        verdict = replace(verdict, teacher=heard.teacher)
    return _entry(span, tagger, verdict, [*passed, verdict.note])


def _left_out(doc: Doc, components: dict[str, _Findings]) -> list[dict[str, Any]]:
    entries, done = [], 0
    objections = capitalised(doc, next(iter(components.values())).lexicon)
    # A script without capitals shows no likely names, so those that a component weighed are listed.
    weighed = {v.start for findings in components.values() for v in findings.verdicts}
    objections |= {i: "" for i in weighed if _is_caseless(doc[i].text) and not doc[i].ent_type}
    for i, objection in sorted(objections.items()):
        if i < done:
            continue
        considered = {name: v for name, findings in components.items() if (v := _at(findings, i))}
        if not considered and objection:
            entries.append(_entry(doc[i : i + 1], None, Verdict(i, i + 1, None), [objection]))
            continue
        name, verdict = next(iter(considered.items()), (None, Verdict(i, i + 1, None)))
        done = next((t.i for t in doc[i : verdict.end] if t.ent_type), verdict.end)
        reasons = [_reason(name, findings, i) for name, findings in components.items()]
        note = verdict.note if verdict.label else ""
        entries.append(_entry(doc[i:done], name, verdict, [*reasons, note]))
    return entries


def _is_caseless(word: str) -> bool:
    return word[0].isalpha() and word.lower() == word.upper()


def _at(findings: _Findings, token: int) -> Verdict | None:
    return next((v for v in findings.verdicts if v.start <= token < v.end), None)


def _reason(name: str, findings: _Findings, token: int) -> str:
    return reason(name, _at(findings, token), findings.types)


def _entry(
    span: Span, component: str | None, verdict: Verdict, reasons: list[str]
) -> dict[str, Any]:
    return {
        "text": span.text,
        "start": span.start_char,
        "end": span.end_char,
        "label": verdict.label,
        "component": component,
        "probability": verdict.probability,
        "runner_up": verdict.runner_up,
        "rule": verdict.rule,
        "evidence": verdict.evidence,
        **({"teacher": verdict.teacher} if verdict.teacher else {}),
        **({"proofread": verdict.proofread} if verdict.proofread else {}),
        "reason": " ".join(filter(None, reasons)),
    }
