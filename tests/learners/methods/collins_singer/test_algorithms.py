"""Each algorithm on a case that can be worked out on paper."""

import numpy as np
import pytest
from helpers.mentions import ENGLISH
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_conceptner.learners.methods.collins_singer.settings import CollinsSingerSettings
from spacy_conceptner.learners.methods.collins_singer.train.coboost import coboost
from spacy_conceptner.learners.methods.collins_singer.train.em import run_em
from spacy_conceptner.learners.methods.collins_singer.train.learning import fit
from spacy_conceptner.learners.methods.collins_singer.train.table import UNLABELLED, ExampleTable
from spacy_conceptner.text.features.examples import apposition, spelling_features

SEEDS = {"full-string=Ann": "PER", "full-string=Rome": "LOC"}
# Two chains, each of which leads from a seed to two further names.
CHAINS = [
    ("Ann", "lawyer", 2), ("Bob", "lawyer", 2), ("Bob", "poet", 2), ("Cy", "poet", 2),
    ("Rome", "city", 2), ("Oslo", "city", 2), ("Oslo", "port", 2), ("Bari", "port", 2),
]  # fmt: skip


def table(rows):
    return ExampleTable.of((spelling_features(s, ENGLISH), apposition(c), n) for s, c, n in rows)


def rules(rows, algorithm, seeds=SEEDS, **changes):
    fitted = fit(table(rows), seeds, algorithm, CollinsSingerSettings(**changes))
    return {rule.conditions[0]: (rule.label, rule.accuracy) for rule in fitted.rules.rules}


def test_dl_cotrain_goes_one_link_of_each_view_a_round():
    fitted = fit(table(CHAINS), SEEDS, "dl-cotrain")
    # Round 1 learns lawyer and then Bob, round 2 poet and then Cy. Round 3 changes nothing.
    assert fitted.rounds == [(1, 0.5, 1.0), (2, 1.0, 1.0), (3, 1.0, 1.0)]
    found = rules(CHAINS, "dl-cotrain")
    assert found["full-string=Ann"] == ("PER", 0.9999)
    assert found["full-string=Bari"] == ("LOC", round(2.1 / 2.2, 4))
    assert found["full-string=Bob"] == ("PER", round(4.1 / 4.2, 4))
    assert found["context-type=appos"][1] == 0.5


def test_yarowsky_cautious_goes_one_link_a_round():
    fitted = fit(table(CHAINS), SEEDS, "yarowsky-cautious")
    assert [r.coverage for r in fitted.rounds] == [0.25, 0.5, 0.75, 1.0]
    assert rules(CHAINS, "yarowsky-cautious")["full-string=Cy"][0] == "PER"


def test_yarowsky_needs_a_smoothed_strength_above_the_threshold():
    assert rules(CHAINS, "yarowsky")["full-string=Cy"][0] == "PER"  # 2.1 / 2.2 is above 0.95
    once = [(name, noun, 1) for name, noun, _ in CHAINS]  # 1.1 / 1.2 is not
    assert "full-string=Bob" not in rules(once, "yarowsky")
    assert "full-string=Bob" in rules(once, "yarowsky-cautious")


def test_caution_takes_the_most_frequent_rules_first():
    rows = [("Ann", "lawyer", 3), ("Ann", "poet", 2), ("Bob", "lawyer", 1), ("Cy", "poet", 1)]
    found = rules(rows, "dl-cotrain", step=1, limit=1)
    assert "full-string=Bob" in found
    assert "full-string=Cy" not in found


def test_one_frequent_name_does_not_claim_its_words():
    rows = [("New York", "city", 50), ("New Line", "studio", 1), ("Ann", "poet", 1)]
    seeds = {"full-string=New_York": "LOC", "full-string=Ann": "PER"}
    assert "context=studio" not in rules(rows, "yarowsky-cautious", seeds)
    assert rules(rows, "yarowsky", seeds)["context=studio"][0] == "LOC"


def test_a_round_of_coboost():
    examples = table(CHAINS)
    seeded = examples.first_match(examples.columns({"full-string=Ann": 0, "full-string=Rome": 1}))
    weights, rounds = coboost(examples, seeded, 2, CollinsSingerSettings(rounds=1, epsilon=0.1))
    step = 0.5 * np.log(2.1 / 0.1)  # W+ is the seed's two examples, and W- is nothing
    chosen = {f: w for f, w in zip(examples.features, weights, strict=True) if w.max() > 0.01}
    assert chosen.keys() == {*SEEDS, "context=lawyer", "context=city"}
    assert chosen["context=lawyer"] == pytest.approx([step, -step], abs=1e-3)
    assert chosen["full-string=Rome"] == pytest.approx([-step, step], abs=1e-3)
    assert rounds == [(1, 0.25, 1.0)]


def plain_coboost(examples, seeded, classes, rounds, epsilon):
    """Figure 2, with every sum made anew."""
    views = [examples.matrix[:, view].toarray() for view in examples.views]
    weights = [np.zeros((view.shape[1], classes)) for view in views]
    for j, label in [(j, label) for j in (0, 1) for label in range(classes)] * rounds:
        other = views[1 - j] @ weights[1 - j]
        guessed = np.where(other.max(axis=1) > 0, other.argmax(axis=1), UNLABELLED)
        targets = np.where(seeded == UNLABELLED, guessed, seeded)[:, None]
        signs = np.where(targets == np.arange(classes), 1, -1) * (targets != UNLABELLED)
        mass = np.exp(-signs * (views[j] @ weights[j])) * examples.counts[:, None]
        plus, minus = (views[j].T @ (mass * (signs == sign)) for sign in (1, -1))
        gains = np.sqrt(plus[:, label]) - np.sqrt(minus[:, label])
        if gains[best := gains.argmax()] > 1e-4:
            weights[j][best] += 0.5 * np.log((plus[best] + epsilon) / (minus[best] + epsilon))
    return np.vstack(weights)


@settings(max_examples=25, deadline=None, derandomize=True)
@given(st.integers(0, 10**6))
def test_coboost_agrees_with_the_plain_version(seed):
    rng = np.random.default_rng(seed)
    # Counts that are not whole leave no ties for rounding to break.
    examples = ExampleTable.of(
        ([f"s{rng.integers(5)}", f"w{rng.integers(4)}"], [f"c{rng.integers(6)}"], rng.uniform(1, 5))
        for _ in range(60)
    )
    seeded = np.where(np.arange(60) < 24, rng.integers(3, size=60), UNLABELLED)
    weights, _ = coboost(examples, seeded, 3, CollinsSingerSettings(rounds=4, epsilon=0.1))
    assert weights == pytest.approx(plain_coboost(examples, seeded, 3, 4, 0.1), abs=2e-3)


def test_a_step_of_em():
    examples = ExampleTable.of([(["a"], ["x"], 1), (["b"], ["y"], 1), (["c"], ["x"], 1)])
    seeded = np.array([0, 1, UNLABELLED])
    weights, prior = run_em(examples, seeded, 2, CollinsSingerSettings(iterations=2, em_alpha=1))
    # From the seeds, P(x | 0) is 2/7 and P(x | 1) is 1/7. So "c x" is of label 0 by two thirds.
    counts = np.array([1, 0, 2 / 3, 1 + 2 / 3, 0]) + 1
    assert np.exp(weights[:, 0]) == pytest.approx(counts / counts.sum())
    assert np.exp(prior) == pytest.approx([(2 + 2 / 3) / 5, (2 + 1 / 3) / 5])


@pytest.mark.parametrize("algorithm", ["coboost", "em"])
def test_weights_reach_the_end_of_the_chains(algorithm):
    classes, _, weights, _ = fit(table(CHAINS), SEEDS, algorithm)
    found = [
        classes[weights.total(spelling_features(name, ENGLISH)).argmax()] for name in ("Cy", "Bari")
    ]
    assert found == ["PER", "LOC"]
