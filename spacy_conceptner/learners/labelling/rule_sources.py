"""Tracing a rule to the seeds that taught it."""

import re
from typing import Any

from spacy_conceptner.formats.seeds.types import Seeds
from spacy_conceptner.text.features.relation import AMONG, DESIGNATES, IS_A, MODIFIES
from spacy_conceptner.text.features.spelling import HEAD
from .decision_list import DecisionList, Rule

_GIVEN = re.compile(rf"(?:{IS_A}|{HEAD}|{DESIGNATES}|{AMONG}|{MODIFIES})\((.+)\)")


def given_noun(relation: str) -> str | None:
    """The noun of IsA(noun), Head(noun) or Designates(noun)."""
    match = _GIVEN.fullmatch(relation)
    return match[1] if match else None


def nouns_behind(rules: DecisionList, rule: Rule) -> dict[str, int]:
    """The nouns whose uses taught a rule, with their number; 0 for that of a given rule."""
    if not rule.instances and (noun := given_noun(rule.conditions[0])):
        return {noun: 0}
    return rules.seeds.get(rule, {})


def rests_on_added_nouns(rules: DecisionList, rule: Rule, seeds: Seeds | None) -> bool:
    """Whether most of a type's rule comes from nouns that training added, and not the user."""
    if not seeds or rule.label not in seeds.types:
        return False
    nouns = {noun: count or 1 for noun, count in nouns_behind(rules, rule).items()}
    own = sum(count for noun, count in nouns.items() if noun in seeds[rule.label].concepts)
    return 2 * own < sum(nouns.values())


def describe_rule(rules: DecisionList, rule: Rule, seeds: Seeds | None) -> dict[str, Any]:
    """`added` marks a noun that training brought in beside the user's own."""
    own = seeds[rule.label].concepts if seeds and rule.label in seeds else ()
    return {
        "rule": str(rule),
        "conditions": list(rule.conditions),
        "label": rule.label,
        "accuracy": rule.accuracy,
        "instances": rule.instances,
        "seeds": [
            {"noun": noun, "count": count, "added": seeds is not None and noun not in own}
            for noun, count in nouns_behind(rules, rule).items()
        ],
    }
