"""A trained pipeline's rules as people read them, each with the seeds behind it."""

from typing import Any

from spacy.language import Language

from spacy_conceptner.formats.seeds.reading import read_seeds
from spacy_conceptner.formats.seeds.types import Seeds
from spacy_conceptner.learners.labelling.overrides import Corrections
from spacy_conceptner.learners.methods.concept.span_labeller import SpanLabeller
from spacy_conceptner.learners.methods.first_learner import FirstLearner
from spacy_conceptner.learners.training.answered import ANSWERS
from spacy_conceptner.learners.training.summary import META_KEY
from spacy_conceptner.pipeline.component import Component
from spacy_conceptner.pipeline.concept_rules import ConceptRules
from spacy_conceptner.pipeline.teacher_ner import TeacherNer


def first_learner(nlp: Language) -> FirstLearner | None:
    component = _rules_component(nlp)
    return component.model if component else None


def corrections_of(nlp: Language) -> Corrections:
    component = _rules_component(nlp)
    return component.overrides.corrections if component else Corrections()


def _rules_component(nlp: Language) -> ConceptRules | None:
    """The first trained `concept_rules`. A disabled one counts only beside `teacher_ner`."""
    beside_teacher = any(isinstance(part, TeacherNer) for _, part in nlp.pipeline)
    parts = (part for _, part in (nlp.components if beside_teacher else nlp.pipeline))
    return next((part for part in parts if isinstance(part, ConceptRules) and part.model), None)


def span_labeller(learner: FirstLearner | None) -> SpanLabeller | None:
    """The default method's labeller, if the model has one."""
    parts = learner.classifiers if learner else []
    return next((part for part in parts if isinstance(part, SpanLabeller)), None)


def no_rules(nlp: Language) -> str:
    """Why a pipeline has no rules to show."""
    if first_learner(nlp) is None:
        if nlp.lang != "en" and "proofread" in nlp.meta.get(META_KEY, {}):
            return "This model has no rules. Outside English, the proofreader finds the names."
        return "This pipeline has no rules: it lacks concept_rules and seeded_ner."
    method = nlp.meta.get(META_KEY, {}).get("method")
    return f"The method '{method}' learns no rules." if method else "This model has no rules."


def trained_seeds(nlp: Language) -> Seeds | None:
    """The seeds in the pipeline's meta, or None: one built by hand or from a config has none."""
    recorded = nlp.meta.get(META_KEY, {}).get("seeds")
    return read_seeds(recorded) if recorded else None


def trained_groupings(nlp: Language) -> list[list[str | None]]:
    """The merges and splits of names in the answers that the pipeline was trained with."""
    return nlp.meta.get(META_KEY, {}).get("groupings", [])


def answered_in(nlp: Language) -> set[str]:
    """The names on which the pipeline keeps an answer of a review."""
    parts = (part for _, part in nlp.components if isinstance(part, Component))
    return {
        text
        for part in parts
        for name in part.overrides.known
        if name.source == ANSWERS
        for text in (name.text, name.before + name.text + name.after.rstrip())
    }


def format_evidence(rule: dict[str, Any], most: int = 5) -> str:
    """One line on where a rule came from. `rule` is a result of `describe_rule`."""
    seeds = rule["seeds"]
    if not rule["instances"]:
        if not seeds:
            return "given, not learned"
        kind = "a noun that training added" if seeds[0]["added"] else "the seed"
        return f'from {kind}: "{seeds[0]["noun"]}"'
    counts = [f"{seed['noun']}{'*' * seed['added']} {seed['count']:,}" for seed in seeds[:most]]
    more = [f"{len(seeds) - most} more"] if len(seeds) > most else []
    learned = f"accuracy {rule['accuracy']:.2f} on {rule['instances']:,} instances"
    return f"{learned}: {', '.join(counts + more)}" if seeds else learned
