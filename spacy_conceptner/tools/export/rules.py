"""The decision list as a table for spreadsheets."""

from pathlib import Path

from spacy.language import Language

from spacy_conceptner.errors import ConceptnerError
from spacy_conceptner.learners.labelling.rule_sources import nouns_behind
from ..inspection.rulebook import first_learner, no_rules
from .spreadsheet import write_table


def write_rules(nlp: Language, path: Path) -> str:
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
    write_table(path, ["rank", "conditions", "label", "accuracy", "instances", "seeds"], rows)
    return f"{len(rows):,} rules"
