import numpy as np
import pytest

from spacy_conceptner.learners.labelling.train.rule_learning import (
    balanced_laplace,
    learn_rules,
    scaled_laplace,
)


def learned(instances, labels=("PER", "LOC")):
    return [str(rule) for rule in learn_rules(instances, list(labels), scaled_laplace, 0.9)]


def test_laplace_accuracy_with_equal_types():
    accuracy = scaled_laplace(np.array([[18.0, 2, 0, 0]]), np.full(4, 100.0))
    assert accuracy[0] == pytest.approx([19 / 24, 3 / 24, 1 / 24, 1 / 24])


def test_a_type_ten_times_as_frequent_counts_a_tenth():
    accuracy = scaled_laplace(np.array([[50.0, 3]]), np.array([1000.0, 100]))
    assert accuracy[0] == pytest.approx([(5 + 1) / (8 + 2), (3 + 1) / (8 + 2)])


def test_a_type_without_instances_does_not_scale_the_others_to_nothing():
    accuracy = scaled_laplace(np.array([[7.0, 0]]), np.array([10.0, 0]))
    assert accuracy[0] == pytest.approx([8 / 9, 1 / 9])


def test_balanced_accuracy_keeps_the_raw_count():
    # The rates are 0.05 and 0.03, so the precisions are 5/8 and 3/8.
    accuracy = balanced_laplace(np.array([[50.0, 3]]), np.array([1000.0, 100]))
    assert accuracy[0] == pytest.approx([(5 / 8 * 50 + 1) / 52, (3 / 8 * 3 + 1) / 5])


def test_rules_above_the_threshold_come_most_accurate_first():
    instances = [("PER", ["a"], 9), ("PER", ["b"], 30), ("PER", ["c"], 8), ("LOC", ["d"], 47)]
    rules = learn_rules(instances, ["PER", "LOC"], scaled_laplace, 0.9)
    # c has 9/10, which is not above 0.9.
    assert [tuple(rule) for rule in rules] == [
        (("d",), "LOC", round(48 / 49, 4), 47),
        (("b",), "PER", round(31 / 32, 4), 30),
        (("a",), "PER", round(10 / 11, 4), 9),
    ]


def test_balancing_stops_the_frequent_type_from_taking_a_shared_relation():
    instances = [("PER", ["say"], 1000), ("LOC", ["say"], 50), ("LOC", ["mayor"], 50)]
    assert learned(instances) == ["mayor -> LOC"]


def test_two_weak_relations_make_a_conjunctive_rule():
    instances = [
        ("PER", ["threaten", "kill"], 40),
        ("LOC", ["kill"], 20),
        ("LOC", ["threaten"], 20),
    ]
    assert learned(instances) == ["kill & threaten -> PER"]


def test_a_conjunction_that_adds_nothing_is_dropped():
    instances = [("PER", ["smile", "young"], 40), ("LOC", ["young"], 40)]
    assert learned(instances) == ["smile -> PER"]


def test_a_rule_whose_errors_gather_under_one_condition_is_not_homogeneous():
    others = [("PER", ["win"], 400), ("LOC", ["mayor"], 380)]
    assert "win -> PER" in learned([*others, ("LOC", ["win"], 20)])
    uneven = learned([*others, ("LOC", ["win", "coastal"], 20)])
    assert "win -> PER" not in uneven
    assert "coastal -> LOC" in uneven


def test_is_a_is_never_learned():
    assert learned([("PER", ["IsA(hero)"], 50), ("LOC", ["mayor"], 50)]) == ["mayor -> LOC"]


def test_no_instances_give_no_rules():
    assert learned([]) == []
