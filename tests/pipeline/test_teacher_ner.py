"""`teacher_ner` as a component. Its accuracy is tested in `learners/proofreading/`."""

from pathlib import Path

import pytest
import spacy
import srsly
from helpers import world
from helpers.commands import conceptner, python

import spacy_conceptner

pytestmark = pytest.mark.slow

FORMAT_3 = Path(__file__).parents[1] / "stored/format-3/models/teacher"
HMM = "bigram_hmm_ner"
TEXT = "They wrote to Kenya and waited."

TAG_THEN_FORK = """
import multiprocessing, signal, sys, spacy, torch
def give_up(*_):
    for child in multiprocessing.active_children():
        child.kill()
    sys.exit("It hangs.")
signal.signal(signal.SIGALRM, give_up)
signal.alarm(600)
torch.set_num_threads(2)
nlp, text = spacy.load(sys.argv[1]), "They wrote to Kenya and waited. " * 30
print(len(nlp(text).ents), *(len(doc.ents) for doc in nlp.pipe([text] * 2, n_process=2)))
"""


def test_a_model_of_format_3_tags_in_processes_that_are_forked_after_a_first_text():
    assert python("-c", TAG_THEN_FORK, FORMAT_3).stdout.split() == ["30"] * 3


def test_enable_chooses_a_disabled_component_and_leaves_the_pipeline_as_it_was(tmp_path):
    config = {"components.teacher_ner.teacher": str(tmp_path)}  # so it fails if it runs
    nlp = spacy.load(FORMAT_3, config=config)
    (tagged,) = spacy_conceptner.tag(nlp, [TEXT], enable=HMM, confidence=True)
    assert [span["label"] for span in tagged["spans"]] == ["COUNTRY"]
    explained = spacy_conceptner.explain(nlp, TEXT, enable=[HMM])
    assert [name["component"] for name in explained["names"]] == [HMM]
    srsly.write_jsonl(tmp_path / "gold.jsonl", world.records({"Kenya": "COUNTRY"}))
    assert spacy_conceptner.evaluate(nlp, tmp_path / "gold.jsonl", enable=HMM)["f"] > 0
    spacy_conceptner.export(nlp, [TEXT], output=tmp_path / "names.csv", format="names", enable=HMM)
    assert "Kenya" in (tmp_path / "names.csv").read_text("utf-8")
    assert nlp.pipe_names == ["teacher_ner"]
    with pytest.raises(ValueError, match=f"no ner. Choose from seeded_ner, {HMM}, teacher_ner"):
        spacy_conceptner.tag(nlp, [TEXT], enable="ner")


def test_a_command_enables_a_disabled_component():
    assert HMM in conceptner("explain", FORMAT_3, TEXT, "--enable", HMM, "--json").stdout


def test_a_model_of_format_3_says_that_it_cannot_get_its_teacher(tmp_path):
    offline = {"HF_HUB_OFFLINE": "1", "HF_HUB_CACHE": str(tmp_path / "empty")}
    error = conceptner("explain", FORMAT_3, TEXT, env=offline, check=False).stderr
    assert "cannot run its language model. Cannot load the teacher distilbert/" in error
    assert "--teacher default" not in error


def test_a_model_of_format_3_reads_everything_also_after_saving(tmp_path):
    spacy.load(FORMAT_3).to_disk(tmp_path)
    assert spacy.load(tmp_path).get_pipe("teacher_ner").hmm is None


def test_read_below_is_a_probability():
    with pytest.raises(ValueError, match="`read_below` is 97.*Give a probability"):
        spacy.blank("en").add_pipe("teacher_ner", config={"read_below": 97})
