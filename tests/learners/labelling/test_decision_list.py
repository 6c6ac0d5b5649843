import json

from spacy_conceptner.learners.labelling.decision_list import DecisionList, Rule

RULES = [
    Rule(("a", "b"), "PER", 0.99, 9),
    Rule(("c",), "LOC", 0.95, 5),
    Rule(("a",), "ORG", 0.9, 3),
]


def test_the_first_rule_whose_conditions_all_hold_decides():
    rules = DecisionList(RULES)
    assert rules.match(["c", "b", "a"]).label == "PER"
    assert rules.match(["a", "c"]).label == "LOC"
    assert rules.match(["a"]).label == "ORG"
    assert rules.match(["b"]) is None


def test_rules_survive_json():
    text = json.dumps(DecisionList(RULES).to_json())
    assert DecisionList.from_json(json.loads(text)).rules == RULES
