"""The verdicts on known names, which overrule a component's own."""

from dataclasses import replace

from spacy.tokens import Doc

from spacy_conceptner.formats.seeds.types import OTHER
from spacy_conceptner.learners.labelling.known_names import KnownName, KnownNames
from spacy_conceptner.learners.labelling.verdict import Verdict
from spacy_conceptner.pipeline.known import known_at


def with_known_names(verdicts: list[Verdict], known: KnownNames, doc: Doc) -> list[Verdict]:
    """The verdicts, with those on known names added. `doc` is as the component left it.

    Where several verdicts cover a token, the first one counts.
    """
    tagged = {(entity.start, entity.end, entity.label_) for entity in doc.ents}
    own = {(verdict.start, verdict.end, verdict.label): verdict for verdict in verdicts}
    standing, passed = [], []
    for place, name in known_at(doc, known).items():
        start, end, label = place
        untagged = not any(token.ent_type for token in doc[start:end])
        if place in tagged or (label == OTHER and untagged):
            verdict = own.get(place, Verdict(*place))
            standing.append(replace(verdict, sure=True, probability=name.sure, note=_note(name)))
        elif name.needs_context and untagged:
            note = f"{_note(name)} It is also an ordinary word, and nothing here shows a name."
            passed.append(Verdict(start, end, None, note=note))
    return standing + passed + verdicts


def _note(name: KnownName) -> str:
    if name.listed != name.text:
        return f'It is a form of "{name.listed}", which the seeds list under names.'
    if name.source == "seeds":
        return f'The seeds list "{name.text}" under names.'
    return f'"{name.text}" is known from the {name.source}.'
