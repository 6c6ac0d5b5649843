"""Rules that the seeds file forbids, written as the commands print them."""

import re
import warnings
from typing import NamedTuple

from .errors import ConceptnerWarning
from .learners.decision_list import Rule

_CONDITION = re.compile(r"[A-Za-z_]+\(.+\)")


class Ban(NamedTuple):
    conditions: tuple[str, ...]
    label: str = ""  # with none, the rule is banned whatever it concludes

    @classmethod
    def parse(cls, text: str) -> "Ban | None":
        """From "Head(bank) -> ORG" or "Head(bank)"; None if it is neither."""
        left, _, label = text.partition("->")
        conditions = tuple(re.split(r"(?<=\))\s*&\s*", left.strip()))
        valid = all(map(_CONDITION.fullmatch, conditions))
        return cls(conditions, label.strip()) if valid else None

    def __str__(self) -> str:
        return " & ".join(self.conditions) + (f" -> {self.label}" if self.label else "")

    def covers(self, rule: Rule) -> bool:
        """A ban also covers the rules that have a further condition."""
        return self.label in ("", rule.label) and set(self.conditions) <= set(rule.conditions)


def allowed(rules: list[Rule], bans: tuple[Ban, ...]) -> list[Rule]:
    if idle := [str(ban) for ban in bans if not any(map(ban.covers, rules))]:
        warnings.warn(
            f"These bans match no rule: {'; '.join(idle)}. Copy a rule as `conceptner explain` "
            "prints it, or remove the ban.",
            ConceptnerWarning,
            stacklevel=2,
        )
    return [rule for rule in rules if not any(ban.covers(rule) for ban in bans)]
