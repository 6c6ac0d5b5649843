"""Leaving out the rules that the seeds ban."""

from spacy_conceptner.errors import warn
from spacy_conceptner.formats.seeds.bans import Ban
from ..decision_list import Rule


def allowed(rules: list[Rule], bans: tuple[Ban, ...]) -> list[Rule]:
    if unused := [str(ban) for ban in bans if not any(_covers(ban, rule) for rule in rules)]:
        warn(
            f"These bans match no rule: {'; '.join(unused)}. Copy a rule as `conceptner explain` "
            "prints it, or remove the ban."
        )
    return [rule for rule in rules if not any(_covers(ban, rule) for ban in bans)]


def _covers(ban: Ban, rule: Rule) -> bool:
    """Whether the ban applies to the rule, which may have a further condition."""
    return ban.label in ("", rule.label) and set(ban.conditions) <= set(rule.conditions)
