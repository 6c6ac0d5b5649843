import json
import zipfile

import spacy
from helpers.in_process import run_here

import spacy_conceptner
from spacy_conceptner.pipeline.storage import FORMAT
from spacy_conceptner.version import WRITTEN_SINCE, requirement


def test_the_version_is_one_that_users_wheels_accept():
    assert run_here("--version") == f"spacy-conceptner {spacy_conceptner.__version__}\n"
    needed = f">={WRITTEN_SINCE[FORMAT]},<0.2.0"
    assert spacy.util.is_compatible_version(spacy_conceptner.__version__, needed)


def test_a_trained_model_requires_the_version_of_its_format(order_nlp):
    assert order_nlp.meta["requirements"] == [requirement(max(WRITTEN_SINCE))]


def test_a_wheel_has_its_language_once_and_requires_the_format_that_it_holds(order_model, tmp_path):
    nlp = spacy.load(order_model)
    nlp.meta["requirements"] = ["spacy-conceptner>=0.0.1", "pyyaml"]
    wheel = spacy_conceptner.package(nlp, tmp_path, name="en_news")
    assert wheel.name.startswith("en_news-0.1.0-")
    with zipfile.ZipFile(wheel) as files:
        meta = json.loads(files.read("en_news/meta.json"))
        assert 'spacy.load("en_news")' in files.read("en_news-0.1.0.dist-info/METADATA").decode()
    assert meta["requirements"][:2] == [requirement(FORMAT), "pyyaml"]
