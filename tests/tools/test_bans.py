import pytest
from helpers import toy

import spacy_conceptner
from spacy_conceptner import ConceptnerError, ConceptnerWarning, explain
from spacy_conceptner.formats.seeds.bans import Ban
from spacy_conceptner.formats.seeds.reading import read_seeds
from spacy_conceptner.learners.labelling.decision_list import Rule
from spacy_conceptner.learners.labelling.train.banning import allowed
from spacy_conceptner.tools.inspection.rulebook import first_learner, trained_seeds

RULES = [
    Rule(("A(x)",), "LOC", 0.9, 5),
    Rule(("A(x)", "B(r&d)"), "ORG", 0.9, 5),
    Rule(("B(r&d)",), "PER", 0.9, 5),
]


@pytest.mark.parametrize(
    ("ban", "left"), [("A(x)", [2]), ("A(x) -> LOC", [1, 2]), ("B(r&d)&A(x)->ORG", [0, 2])]
)
def test_what_a_ban_covers(ban, left):
    assert allowed(RULES, (Ban.parse(ban),)) == [RULES[i] for i in left]


def test_a_ban_that_matches_nothing_is_reported():
    with pytest.warns(ConceptnerWarning, match=r"no rule: A\(x\) -> PER"):
        assert allowed(RULES, (Ban.parse("A(x) -> PER"),)) == RULES


def test_bans_are_read_as_rules_are_printed(tmp_path):
    path = tmp_path / "seeds.yml"
    path.write_text("LOC: [city]\nBANNED: [A(x) & B(y) -> OTHER:word, Head(bank)]", "utf-8")
    seeds = read_seeds(path)
    assert list(seeds) == ["LOC"]
    assert seeds.banned == (Ban(("A(x)", "B(y)"), "OTHER:word"), Ban(("Head(bank)",)))
    assert read_seeds(seeds).banned == seeds.banned


@pytest.mark.parametrize(("bans", "message"), [(["bank"], "not a rule"), ("A(x)", "not a list")])
def test_malformed_bans(bans, message):
    with pytest.raises(ConceptnerError, match=message):
        read_seeds({"LOC": ["city"], "BANNED": bans})


def test_a_method_that_cannot_ban_says_so():
    seeds = {"LOC": {"names": ["Rome"]}, "BANNED": ["IsA(bank)"]}
    with pytest.raises(ConceptnerError, match="'tries' cannot ban"):
        spacy_conceptner.train(["Some text."], seeds, method="tries")


@pytest.mark.parametrize("method", ["concept", "niu"])
def test_a_banned_rule_neither_fires_nor_weighs(repository, method):
    seeds = toy.SEEDS | {"BANNED": ["Possess(mayor) -> LOC", "IsA(bank)"]}
    nlp = spacy_conceptner.train(repository.folder, seeds, method=method, workers=1)
    rules = first_learner(nlp).rules
    assert rules.match(["Possess(mayor)", "IsA(bank)"]) is None
    assert rules.match(["IsA(firm)"]).label == "ORG"
    assert len(trained_seeds(nlp).banned) == 2
    (name,) = explain(nlp, "The mayor of Whithby opened a bridge.")["names"]
    assert "Possess(mayor)" not in [term["feature"] for term in name["evidence"]]
