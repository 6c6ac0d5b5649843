"""The decision list as a table for spreadsheets."""

from spacy.language import Language

from spacy_conceptner.errors import ConceptnerError
from spacy_conceptner.learners.labelling.rule_sources import nouns_behind
from ..inspection.rulebook import first_learner, no_rules
from .spreadsheet import Table


def rules_table(nlp: Language) -> Table:
    learner = first_learner(nlp)
    if learner is None or not learner.rules.rules:
        raise ConceptnerError(
            f"{no_rules(nlp)} For its names, give texts after the model and --format names."
        )
    rows = []
    for rank, rule in enumerate(learner.rules.rules, 1):
        nouns = nouns_behind(learner.rules, rule).items()
        seeds = ", ".join(f"{noun} {count}" if count else noun for noun, count in nouns)
        conditions = " & ".join(rule.conditions)
        rows.append([rank, conditions, rule.label, rule.accuracy, rule.instances, seeds])
    return Table(["rank", "conditions", "label", "accuracy", "instances", "seeds"], rows)
