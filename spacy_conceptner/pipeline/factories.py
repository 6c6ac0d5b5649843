"""The factories that spaCy finds through entry points. Every pipeline imports this module."""

from spacy.language import Language

from .bigram_hmm import BigramHmmNer
from .concept_rules import ConceptRules
from .seeded_ner import SeededNer
from .teacher_ner import READ_BELOW, TeacherNer

FACTORIES = (ConceptRules.factory, SeededNer.factory, BigramHmmNer.factory, TeacherNer.factory)

_ASSIGNS = ["doc.ents", "token.ent_iob", "token.ent_type"]
_SCORES = {"ents_f": 1.0, "ents_p": 0.0, "ents_r": 0.0, "ents_per_type": None}
_OPTIONS = {"overwrite": False, "annotate_ents": True, "spans_key": None}


@Language.factory(
    "concept_rules", assigns=_ASSIGNS, default_config=_OPTIONS, default_score_weights=_SCORES
)
def make_concept_rules(
    nlp: Language, name: str, overwrite: bool, annotate_ents: bool, spans_key: str | None
) -> ConceptRules:
    return ConceptRules(
        nlp.vocab, name, overwrite=overwrite, annotate_ents=annotate_ents, spans_key=spans_key
    )


@Language.factory(
    "seeded_ner", assigns=_ASSIGNS, default_config=_OPTIONS, default_score_weights=_SCORES
)
def make_seeded_ner(
    nlp: Language, name: str, overwrite: bool, annotate_ents: bool, spans_key: str | None
) -> SeededNer:
    return SeededNer(
        nlp.vocab, name, overwrite=overwrite, annotate_ents=annotate_ents, spans_key=spans_key
    )


@Language.factory(
    "bigram_hmm_ner",
    assigns=_ASSIGNS,
    default_config=_OPTIONS | {"threshold": 0.0},
    default_score_weights=_SCORES,
)
def make_bigram_hmm_ner(
    nlp: Language,
    name: str,
    overwrite: bool,
    annotate_ents: bool,
    spans_key: str | None,
    threshold: float,
) -> BigramHmmNer:
    return BigramHmmNer(
        nlp.vocab,
        name,
        overwrite=overwrite,
        annotate_ents=annotate_ents,
        spans_key=spans_key,
        threshold=threshold,
    )


@Language.factory(
    "teacher_ner",
    assigns=_ASSIGNS,
    default_config=_OPTIONS | {"device": "cpu", "teacher": None, "read_below": READ_BELOW},
    default_score_weights=_SCORES,
)
def make_teacher_ner(
    nlp: Language,
    name: str,
    overwrite: bool,
    annotate_ents: bool,
    spans_key: str | None,
    device: str,
    teacher: str | None,
    read_below: float,
) -> TeacherNer:
    return TeacherNer(
        nlp.vocab,
        name,
        overwrite=overwrite,
        annotate_ents=annotate_ents,
        spans_key=spans_key,
        device=device,
        teacher=teacher,
        read_below=read_below,
    )
