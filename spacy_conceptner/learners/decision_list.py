"""The decision list of Niu et al., section 3: ordered rules from relations to a type."""

from collections.abc import Iterable
from typing import NamedTuple


class Rule(NamedTuple):
    conditions: tuple[str, ...]  # relations that must all hold
    label: str
    accuracy: float
    instances: int  # of the label's seeds that met the conditions; 0 for IsA(seed)

    def __str__(self) -> str:
        return f"{' & '.join(self.conditions)} -> {self.label}"


class DecisionList:
    def __init__(self, rules: Iterable[Rule]) -> None:
        self.rules = list(rules)
        self._by_condition: dict[str, list[int]] = {}
        for rank, rule in enumerate(self.rules):
            self._by_condition.setdefault(rule.conditions[0], []).append(rank)

    def match(self, relations: list[str]) -> Rule | None:
        """The first rule whose conditions all hold."""
        ranks = [
            rank
            for relation in relations
            for rank in self._by_condition.get(relation, ())
            if all(condition in relations for condition in self.rules[rank].conditions)
        ]
        return self.rules[min(ranks)] if ranks else None

    def to_json(self) -> list[dict]:
        return [rule._asdict() for rule in self.rules]

    @classmethod
    def from_json(cls, rules: list[dict]) -> "DecisionList":
        return cls(Rule(**{**rule, "conditions": tuple(rule["conditions"])}) for rule in rules)
