"""Which components of a pipeline tag names, ours or not, and with which labels."""

from spacy.language import Language


def types_of(nlp: Language) -> list[str]:
    """The labels that its enabled components can give."""
    return list(dict.fromkeys(t for name in taggers(nlp) for t in nlp.pipe_labels.get(name, ())))


def taggers(nlp: Language) -> list[str]:
    return [name for name in nlp.pipe_names if "doc.ents" in nlp.get_pipe_meta(name).assigns]
