"""The verdicts of the proofreader: its corrections of the first learner, and `teacher_ner`'s."""

from spacy.tokens import Doc

from spacy_conceptner.formats.seeds.types import OTHER
from spacy_conceptner.learners.labelling.labeller import Label
from spacy_conceptner.learners.labelling.verdict import Verdict
from spacy_conceptner.learners.methods.first_learner import FirstLearner
from spacy_conceptner.learners.proofreading.corrections import Corrections
from spacy_conceptner.pipeline.teacher_ner import TeacherNer
from spacy_conceptner.text.document import Document, from_doc


def with_corrections(
    verdicts: list[Verdict], learner: FirstLearner, corrections: Corrections, doc: Doc
) -> list[Verdict]:
    """The verdicts, with one for each correction in front, where it overrules the others."""
    if not corrections:
        return verdicts
    document, places = from_doc(doc, parsed=learner.parsed)
    first = learner.label(document)
    final = corrections.apply(document, first)
    changes = []
    for label in sorted(set(final) - set(first), key=lambda label: label.start):
        before = [old for old in first if old.start < label.end and label.start < old.end]
        like = corrections.like.get(document.text(label.start, label.end), [])
        note = _change(document, label, before) + f" It looks like {', '.join(like)}." * bool(like)
        changes.append((label, _record(document, before, like), note))
    named = {i for start, end, _ in final for i in range(start, end)}
    for old in first:
        if named.isdisjoint(range(old.start, old.end)):
            note = f"The proofreader saw no such name. The first learner had {_label(old)}."
            changes.append((old._replace(label=OTHER), _record(document, [old], []), note))

    nouns = {(verdict.start, verdict.end): verdict.teacher for verdict in verdicts}
    made = []
    for (start, end, right), record, note in changes:
        span = places[start], places[end - 1] + 1
        made.append(Verdict(*span, right, note=note, teacher=nouns.get(span, []), proofread=record))
    return made + verdicts


def teacher_verdicts(component: TeacherNer, doc: Doc) -> list[Verdict]:
    note = "The proofreader judged it by the teacher's reading of its sentence."
    return [
        Verdict(start, end, label, probability=chance, note=note)
        for start, end, label, chance in component.find(doc)
    ]


def _change(document: Document, label: Label, before: list[Label]) -> str:
    if not before:
        return "The proofreader found it."
    if [old[:2] for old in before] == [label[:2]]:
        return f"The proofreader changed it from {_label(before[0])}."
    spans = (f'"{document.text(old.start, old.end)}" ({_label(old)})' for old in before)
    return f"The proofreader changed it from {' and '.join(spans)}."


def _label(label: Label) -> str:
    return label.label or "undecided"


def _record(document: Document, before: list[Label], like: list[str]) -> dict:
    was = [{"text": document.text(start, end), "label": label} for start, end, label in before]
    return {"was": was, "like": like}
