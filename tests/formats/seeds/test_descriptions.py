"""Whatever writes seeds keeps their descriptions."""

import spacy_conceptner
from spacy_conceptner.formats.seeds.reading import read_seeds
from spacy_conceptner.learners.methods.registry import DEFAULT, find_method
from spacy_conceptner.tools.inspection.rulebook import trained_seeds
from spacy_conceptner.tools.suggestion import Advice, format_seeds

DESCRIPTION = 'Towns: "the #1" kind, {not} Čakovec\'s \u200cstreets'
SEEDS = {"LOC": {"names": ["Pula", "Knin"], "description": DESCRIPTION}}


def test_a_model_and_its_saved_seeds_keep_a_description(tmp_path):
    texts = [f"We fly to {name} today." for name in ("Pula", "Knin", "Oslo")]
    found = tmp_path / "found.yml"
    nlp = spacy_conceptner.train(
        texts, SEEDS, method="tries", parser="none", workers=1, save_seeds=found
    )
    assert trained_seeds(nlp)["LOC"].description == DESCRIPTION
    assert read_seeds(found)["LOC"].description == DESCRIPTION


def test_suggestions_keep_a_description(tmp_path):
    text = format_seeds(read_seeds(SEEDS), Advice([], [], []), find_method(DEFAULT))
    (tmp_path / "better.yml").write_text(text, "utf-8")
    assert read_seeds(tmp_path / "better.yml") == read_seeds(SEEDS)
