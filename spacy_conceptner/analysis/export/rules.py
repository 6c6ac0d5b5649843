"""The decision list as a table for spreadsheets."""

import csv
import re
from pathlib import Path

from spacy.language import Language

from ...errors import ConceptnerError
from ...labelling.rule_sources import nouns_behind
from ..inspection.rulebook import first_learner, no_rules

# Where a formula could begin. Some spreadsheets split at semicolons and ignore the quotes.
_FORMULA = re.compile(r"""(^|[;,\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])|^(?=[\t\r\n])""")


def write_rules(nlp: Language, path: Path) -> str:
    learner = first_learner(nlp)
    if learner is None or not learner.rules.rules:
        raise ConceptnerError(f"{no_rules(nlp)} Export its names with --format patterns.")
    rules = learner.rules
    # By the byte-order mark, Excel knows UTF-8.
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        table = csv.writer(file, quoting=csv.QUOTE_NONNUMERIC)
        table.writerow(["rank", "conditions", "label", "accuracy", "instances", "seeds"])
        for rank, rule in enumerate(rules.rules, 1):
            nouns = nouns_behind(rules, rule).items()
            seeds = ", ".join(f"{noun} {count}" if count else noun for noun, count in nouns)
            conditions, label = inert(" & ".join(rule.conditions)), inert(rule.label)
            table.writerow([rank, conditions, label, rule.accuracy, rule.instances, inert(seeds)])
    return f"{len(rules.rules):,} rules"


def inert(cell: str) -> str:
    """After an apostrophe, a spreadsheet takes the rest for text."""
    return _FORMULA.sub(lambda match: f"{match[0]}'", cell)
