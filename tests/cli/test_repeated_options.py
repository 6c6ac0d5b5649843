"""No option that is given twice drops a value in silence."""

import warnings

import pytest
import spacy
import typer
from helpers.in_process import run_here

from spacy_conceptner import ConceptnerWarning
from spacy_conceptner.cli import app

COMMANDS = typer.main.get_command(app).commands


@pytest.mark.parametrize("name", COMMANDS)
def test_every_option_keeps_both_values_or_warns(name):
    command = COMMANDS[name]
    options = [p for p in command.params if p.param_type_name == "option" and not p.is_flag]
    assert options
    for option in options:
        flag = option.opts[0]
        with warnings.catch_warnings(record=True, action="always") as caught:
            given = command.make_context(name, [flag, "1", f"{flag}=2"], resilient_parsing=True)
        if option.multiple:
            assert list(map(str, given.params[option.name])) == ["1", "2"] and not caught
        else:
            (warning,) = caught
            assert warning.category is ConceptnerWarning
            assert f"{flag} is given 2 times" in str(warning.message)


def test_seeds_are_merged(repository, tmp_path):
    (tmp_path / "a.yml").write_text("LOC: [city, town]")
    (tmp_path / "b.yml").write_text("ORG: [company, firm]")
    seeds = ["--seeds", tmp_path / "a.yml", "--seeds", tmp_path / "b.yml"]
    run_here("train", repository.folder, *seeds, "--workers=1", "--output", tmp_path / "model")
    assert spacy.load(tmp_path / "model").get_pipe("bigram_hmm_ner").labels == ("LOC", "ORG")
    refusal = run_here("suggest", repository.folder, *seeds, "--output", tmp_path / "b.yml")
    assert "b.yml is also an input" in refusal
