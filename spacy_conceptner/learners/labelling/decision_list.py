"""The decision list of Niu et al., section 3: ordered rules from relations to a type."""

from collections import Counter
from collections.abc import Iterable, Mapping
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
        self.seeds: dict[Rule, dict[str, int]] = {}  # a learned rule's instances, by their noun
        self._by_condition: dict[str, list[int]] = {}
        for rank, rule in enumerate(self.rules):
            self._by_condition.setdefault(rule.conditions[0], []).append(rank)

    def match(self, relations: list[str]) -> Rule | None:
        """The first rule whose conditions all hold."""
        first = len(self.rules)
        for relation in relations:
            for rank in self._by_condition.get(relation, ()):
                if rank < first and self.rules[rank].conditions[-1] in relations:
                    first = rank
        return self.rules[first] if first < len(self.rules) else None

    def matches(self, relations: list[str]) -> list[Rule]:
        """All such rules, in order."""
        ranks = [
            rank
            for relation in relations
            for rank in self._by_condition.get(relation, ())
            if self.rules[rank].conditions[-1] in relations
        ]
        return [self.rules[rank] for rank in sorted(ranks)]

    def credit(
        self, instances: Iterable[tuple[str, list[str], int]], labels: Mapping[str, str]
    ) -> None:
        """Fill `seeds` from the (noun, relations, how often) that the rules were learned from."""
        counts: dict[Rule, Counter[str]] = {r: Counter() for r in self.rules if r.instances}
        for noun, relations, count in instances:
            for relation in relations:
                for rank in self._by_condition.get(relation, ()):
                    rule = self.rules[rank]
                    own = rule.instances and rule.label == labels[noun]
                    if own and all(condition in relations for condition in rule.conditions):
                        counts[rule][noun] += count
        self.seeds = {rule: dict(nouns.most_common()) for rule, nouns in counts.items()}

    def to_json(self) -> list[dict]:
        return [
            rule._asdict() | ({"seeds": self.seeds[rule]} if rule in self.seeds else {})
            for rule in self.rules
        ]

    @classmethod
    def from_json(cls, rules: list[dict]) -> "DecisionList":
        made = cls(
            Rule(tuple(rule["conditions"]), rule["label"], rule["accuracy"], rule["instances"])
            for rule in rules
        )
        pairs = zip(made.rules, rules, strict=True)
        made.seeds = {rule: dict(data["seeds"]) for rule, data in pairs if "seeds" in data}
        return made
