"""The folder that `package` writes is all that a colleague needs. `teacher_ner` is installed so in
`test_with_teacher.py`, which has a trained one.
"""

import shutil
import zipfile
from contextlib import chdir
from types import SimpleNamespace

import pytest
from helpers import ROOT, installs, toy
from helpers.commands import python
from helpers.in_process import run_here

import spacy_conceptner
from spacy_conceptner import ConceptnerError
from spacy_conceptner.learners.training.summary import META_KEY, pipeline_meta
from spacy_conceptner.pipeline.packaging import own_wheel
from spacy_conceptner.pipeline.packaging.wheel import DEPENDENCY
from spacy_conceptner.version import requirement

pytestmark = pytest.mark.slow
OUTPUT = "my packages"


@pytest.fixture(scope="module")
def packaged(order_model, tmp_path_factory):
    home = tmp_path_factory.mktemp("packaged")
    with chdir(home):
        printed = run_here(
            "package", order_model, "--name=Toy__2", "--version=1.0-rc1", "-o", OUTPUT
        )
    return SimpleNamespace(home=home, folder=home / OUTPUT, printed=printed)


@pytest.fixture(scope="module")
def clean(packaged):
    command = installs.command_in(packaged.printed)
    return installs.Environment(packaged.home / "clean", command, cwd=packaged.home)


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """The wheel that setuptools builds, which is what pip installs from git."""
    clone = tmp_path_factory.mktemp("clone")
    shutil.copytree(ROOT / "spacy_conceptner", clone / "spacy_conceptner")
    for name in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, clone)
    python("-m", "uv", "build", "--wheel", "--no-config", cwd=clone)
    return clone / "dist" / own_wheel.OWN_WHEEL


def files(wheel):
    with zipfile.ZipFile(wheel) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def test_the_printed_command_installs_the_model_in_a_clean_environment(packaged, clean):
    assert "spacy.load('en_Toy__2')" in packaged.printed
    assert clean.tag("en_Toy__2", toy.UNSEEN) == list(map(list, toy.UNSEEN_NAMES))
    assert clean.has("spacy_conceptner") and not clean.has("onnxruntime")


def test_the_card_repeats_the_command_beside_the_wheel_and_inside_it(packaged):
    wheel = packaged.folder / "en_toy_2-1.0rc1-py3-none-any.whl"
    assert list(packaged.folder.glob("*.whl")) == [wheel]
    card = (packaged.folder / "en_toy_2-1.0rc1.md").read_text("utf-8")
    assert installs.command_in(card) == f"pip install {wheel.name} {DEPENDENCY.as_posix()}"
    assert card.encode() in files(wheel).values()


def test_an_editable_installation_packs_what_setuptools_would(packaged, built):
    assert files(packaged.folder / DEPENDENCY).keys() == files(built).keys()


def test_an_installed_wheel_is_packed_as_it_came(clean, built, order_model):
    clean.install(f"pip install --reinstall --no-deps {built.name}", cwd=built.parent)
    clean.python("-m", "spacy_conceptner", "package", order_model, "--output", "again")
    again, first = files(clean.folder / "again" / DEPENDENCY), files(built)
    assert again.keys() == first.keys()
    assert {name.split("/")[-1] for name in first if again[name] != first[name]} == {
        "WHEEL",
        "RECORD",
    }


def test_an_outdated_installation_is_explained(order_nlp, tmp_path, monkeypatch):
    monkeypatch.setattr(own_wheel, "__version__", "0.1.99")
    with pytest.raises(ConceptnerError, match="0.1.99, but pip has no record.*Install it again"):
        spacy_conceptner.package(order_nlp, tmp_path)
    assert not list(tmp_path.iterdir())


def test_a_model_requires_what_its_parser_does(order_nlp):
    parser = {"requirements": ["spacy-conceptner>=0.1.0", "sudachipy>=0.5"]}
    meta = pipeline_meta(parser, order_nlp.meta[META_KEY])
    assert meta["requirements"] == [requirement(), "sudachipy>=0.5"]
