from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_conceptner.formats.records import GoldRecord
from spacy_conceptner.tools.evaluation import format_scores, score
from spacy_conceptner.tools.evaluation.overlaps import overlaps

TEXT = "Ann met Bo Lee in Paris on Monday. Then Rome."


def spans(**labels):
    pairs = [(name, label) for label, names in labels.items() for name in names]
    return [(TEXT.index(name), TEXT.index(name) + len(name), label) for name, label in pairs]


GOLD = [GoldRecord(1, TEXT, spans(PER=["Ann", "Bo Lee"], LOC=["Paris", "Rome"], DATE=["Monday"]))]
PREDICTED = [spans(PER=["Ann", "Lee", "Paris", "Then"], LOC=["Monday"], ORG=["Rome"])]
RESULT = score(GOLD, PREDICTED, ["PER", "LOC"])


def test_exact_figures():
    assert (RESULT["p"], RESULT["r"], RESULT["f"]) == (20.0, 25.0, 22.2)
    assert RESULT["labels"] == {
        "PER": {"p": 25.0, "r": 50.0, "f": 33.3},
        "LOC": {"p": 0.0, "r": 0.0, "f": 0.0},
    }


def test_muc_gives_a_point_for_type_and_one_for_text():
    assert RESULT["muc"] == {
        "p": 40.0,
        "r": 50.0,
        "f": 44.4,
        "labels": {
            "PER": {"p": 50.0, "r": 75.0, "f": 60.0},
            "LOC": {"p": 0.0, "r": 25.0, "f": 0.0},
        },
    }


def test_muc_credits_a_gold_span_once():
    gold = [GoldRecord(1, TEXT, spans(PER=["Bo Lee"]))]
    muc = score(gold, [spans(LOC=["B"], PER=["o L", "ee"])], ["PER", "LOC"])["muc"]
    assert (muc["p"], muc["r"]) == (16.7, 50.0)


def test_errors_by_kind():
    found = {
        kind: [(case["predicted"] or case["gold"])["text"] for case in errors["examples"]]
        for kind, errors in RESULT["errors"].items()
    }
    assert found == {
        "wrong boundary": ["Lee"],
        "wrong type": ["Paris"],
        "name of another kind": ["Monday"],
        "no name": ["Then"],
        "missed": ["Rome"],
    }


def test_examples_are_the_most_frequent():
    result = score(GOLD * 2, [spans(LOC=["Paris"]), []], ["LOC"], examples=1)
    assert result["errors"]["missed"] == {
        "count": 3,
        "examples": [
            {
                "count": 2,
                "predicted": None,
                "gold": {"text": "Rome", "label": "LOC"},
                "id": 1,
                "context": "Lee in Paris on Monday. Then [Rome].",
            }
        ],
    }


def test_table():
    lines = format_scores({**RESULT, "misaligned": 2}).splitlines()
    assert lines[3].split() == ["all", "20.0", "25.0", "22.2", "40.0", "50.0", "44.4"]
    assert lines[5] == "gold spans off token boundaries (still counted): 2"
    assert lines[8].startswith("    1 x predicted Lee (PER), gold Bo Lee (PER): Ann met Bo [Lee]")


SPANS = st.sets(st.builds(lambda s, n: (s, s + n, "X"), st.integers(0, 20), st.integers(1, 9)))


@settings(derandomize=True, database=None, deadline=None, max_examples=50)
@given(SPANS, SPANS)
def test_overlaps_equal_brute_force(some, others):
    assert overlaps(some, others) == {
        a: [b for b in sorted(others) if a[0] < b[1] and b[0] < a[1]] for a in some
    }


def test_an_errors_context_has_whole_words():
    text = "Unquestionably " * 3 + "Rome" + " overwhelmingly" * 3 + "."
    errors = score([GoldRecord(1, text, [(45, 49, "LOC")])], [[]], ["LOC"])["errors"]
    assert errors["missed"]["examples"][0]["context"] == "Unquestionably [Rome] overwhelmingly"
