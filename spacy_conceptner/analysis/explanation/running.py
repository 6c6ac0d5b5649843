"""Running a pipeline one component at a time, to see which of them decided what."""

from typing import Any, NamedTuple

from spacy.language import Language
from spacy.tokens import Doc, Span

from ...errors import ConceptnerError
from ...hmm.text_model import TextModel
from ...labelling.verdict import Verdict
from ...pipeline.bigram_hmm import BigramHmmNer
from ...pipeline.concept_rules import ConceptRules
from ...text.lexicon import Lexicon
from ..inspection.rulebook import trained_seeds
from .hmm import hmm_verdicts
from .learner import learner_verdicts
from .left_out import capitalised, reason


class _Voice(NamedTuple):
    """All that one of this package's components had to say."""

    verdicts: list[Verdict]
    types: tuple[str, ...]
    threshold: float
    lexicon: Lexicon


def explain(nlp: Language, text: str) -> dict[str, Any]:
    """Why each name in the text has its label, and why other capitalised words have none."""
    doc = _tokenize(nlp, text)
    voices: dict[str, _Voice] = {}
    authors: dict[tuple[int, int, str], str] = {}
    for name, component in nlp.pipeline:
        doc = component(doc)
        keys = [(entity.start, entity.end, entity.label_) for entity in doc.ents]
        if getattr(component, "overwrite", False) and getattr(component, "annotate_ents", False):
            authors = {}
        authors = {key: authors.get(key, name) for key in keys}
        if voice := _listen(nlp, component, doc):
            voices[name] = voice
    if not voices:
        raise ConceptnerError(
            "The pipeline has no enabled concept_rules, seeded_ner or bigram_hmm_ner to explain. "
            "Give a model made by `conceptner train`."
        )
    names = [_name(Span(doc, *key), author, voices) for key, author in authors.items()]
    return {"text": text, "names": names, "left_out": _left_out(doc, voices)}


def _tokenize(nlp: Language, text: str) -> Doc:
    if not isinstance(text, str) or len(text) > nlp.max_length:
        raise ConceptnerError(f"Give the text as a string of up to {nlp.max_length:,} characters.")
    try:
        return nlp.make_doc(text)
    except UnicodeEncodeError:
        raise ConceptnerError("The text has a damaged letter. Give it as UTF-8.") from None


def _listen(nlp: Language, component: object, doc: Doc) -> _Voice | None:
    if isinstance(component, ConceptRules) and (learner := component.model):
        verdicts = learner_verdicts(learner, doc, trained_seeds(nlp))
        return _Voice(verdicts, component.labels, 0, learner.lexicon)
    if isinstance(component, BigramHmmNer):
        hmm = component.trained_model()
        lexicon = hmm.vocabulary.lexicon if isinstance(hmm, TextModel) else hmm.lexicon
        verdicts = hmm_verdicts(hmm, doc)
        return _Voice(verdicts, component.labels, component.threshold, lexicon)
    return None


def _name(span: Span, author: str, voices: dict[str, _Voice]) -> dict[str, Any]:
    key = (span.start, span.end, span.label_)
    own = voices[author].verdicts if author in voices else []
    foreign = Verdict(*key, note="That component is not one of spacy-conceptner's.")
    verdict = next((v for v in own if (v.start, v.end, v.label) == key), foreign)
    earlier = list(voices)[: list(voices).index(author)] if author in voices else []
    passed = [_reason(name, voices[name], span.start) for name in earlier]
    return _entry(span, author, verdict, [*passed, verdict.note])


def _left_out(doc: Doc, voices: dict[str, _Voice]) -> list[dict[str, Any]]:
    entries, done = [], 0
    for i, objection in capitalised(doc, next(iter(voices.values())).lexicon).items():
        if i < done:
            continue
        heard = {name: v for name, voice in voices.items() if (v := _at(voice, i))}
        if not heard and objection:
            entries.append(_entry(doc[i : i + 1], None, Verdict(i, i + 1, None), [objection]))
            continue
        name, verdict = next(iter(heard.items()), (None, Verdict(i, i + 1, None)))
        done = next((t.i for t in doc[i : verdict.end] if t.ent_type), verdict.end)
        reasons = [_reason(name, voice, i) for name, voice in voices.items()]
        note = verdict.note if verdict.label else ""
        entries.append(_entry(doc[i:done], name, verdict, [*reasons, note]))
    return entries


def _at(voice: _Voice, token: int) -> Verdict | None:
    return next((v for v in voice.verdicts if v.start <= token < v.end), None)


def _reason(name: str, voice: _Voice, token: int) -> str:
    return reason(name, _at(voice, token), voice.types, voice.threshold)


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
        "reason": " ".join(filter(None, reasons)),
    }
