"""Leaving out the rules that the seeds ban."""

import warnings

from spacy_conceptner.errors import ConceptnerWarning
from spacy_conceptner.formats.seeds.bans import Ban
from ..decision_list import Rule


def allowed(rules: list[Rule], bans: tuple[Ban, ...]) -> list[Rule]:
    if unused := [str(ban) for ban in bans if not any(_covers(ban, rule) for rule in rules)]:
        warnings.warn(
            f"These bans match no rule: {'; '.join(unused)}. Copy a rule as `conceptner explain` "
            "prints it, or remove the ban.",
            ConceptnerWarning,
            stacklevel=2,
        )
    return [rule for rule in rules if not any(_covers(ban, rule) for ban in bans)]


def _covers(ban: Ban, rule: Rule) -> bool:
    """Whether the ban applies to the rule, which may have a further condition."""
    return ban.label in ("", rule.label) and set(ban.conditions) <= set(rule.conditions)
