"""Which components of a pipeline tag names, ours or not, and with which labels."""

from spacy.language import Language

from .bigram_hmm import BigramHmmNer
from .teacher_ner import TeacherNer


def types_of(nlp: Language) -> list[str]:
    """The labels that its enabled components can give."""
    return list(dict.fromkeys(t for name in taggers(nlp) for t in nlp.pipe_labels.get(name, ())))


def judge_of(nlp: Language, *, disabled_too: bool = True) -> BigramHmmNer | TeacherNer | None:
    """The component that gives confidences. Even a disabled HMM can score what others found."""
    parts = [*nlp.pipeline, *(nlp.components if disabled_too else ())]
    teachers = (part for _, part in nlp.pipeline if isinstance(part, TeacherNer))
    return next(teachers, None) or next((p for _, p in parts if isinstance(p, BigramHmmNer)), None)


def taggers(nlp: Language) -> list[str]:
    return [name for name in nlp.pipe_names if "doc.ents" in nlp.get_pipe_meta(name).assigns]
