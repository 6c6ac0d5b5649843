"""What the terminal says after training."""

import pytest

from spacy_conceptner.learners.training.advice import format_advice
from spacy_conceptner.learners.training.summary import format_summary

TEACHER = {"teacher": {"name": "some/model", "revision": "1"}}


def summary(names, **more):
    types = {
        label: {"names": count, "example_names": ["Muse"], "rules": 0, "example_rules": []}
        for label, count in names.items()
    }
    corpus = {"parser": "none", "documents": 9, "tokens": 900}
    return {"method": "concept", **corpus, "types": types, **more}


def test_a_type_without_rules_shows_only_its_names():
    printed = format_summary(summary({"BAND": 1200}, **TEACHER))
    assert printed.endswith("BAND: 1,200 names\n  most frequent: Muse")
    assert "rule" not in printed


@pytest.mark.parametrize(
    ("found", "lang", "worth", "step"),
    [
        (summary({"BAND": 99}), "en", "about 40", "train again with --teacher default"),
        (summary({"BAND": 99}, **TEACHER), "en", "about 55", "correct about 300 sentences"),
        (
            summary({"BAND": 99, "SONG": 3}, **TEACHER),
            "en",
            "about 55",
            "few names were found of SONG.",
        ),
        (
            summary({"BAND": 99}, sentences={"": 300}, **TEACHER),
            "en",
            "70 to 80 with",
            "measure it",
        ),
        (summary({"PER": 99, "ORG": 99}), "en", "news. Expect less", "correct about 300 sentences"),
        (summary({"PER": 99}, **TEACHER), "de", "50 to 80", "correct about 300 sentences"),
        (summary({"PER": 99}, method="tries"), "de", "methods.md", "measure it"),
    ],
)
def test_the_worth_and_the_next_step_follow_the_training(found, lang, worth, step):
    accuracy, following = format_advice(found, lang, "model", "texts").split("\nNext: ")
    assert worth in accuracy and following.startswith(step)


def test_the_command_has_the_users_paths_or_says_how_to_get_a_repository():
    found = summary({"PER": 99})
    printed = format_advice(found, "en", "my model", "news")
    assert printed.endswith("review 'my model' news --answers answers.jsonl --sentences")
    assert "conceptner ingest" in format_advice(found, "en", "model", None)
