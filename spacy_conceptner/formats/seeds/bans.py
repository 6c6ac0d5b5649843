"""Rules that the seeds file forbids, written as the commands print them."""

import re
from typing import NamedTuple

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
