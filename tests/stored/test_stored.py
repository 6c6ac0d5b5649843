"""What earlier releases stored still opens whole. write.py made the folders beside this file."""

import json
import lzma
import pickle
import shutil
from pathlib import Path

import pytest
import spacy
from helpers import PARSER, toy, world
from stored import foreign

import spacy_conceptner
from spacy_conceptner.corpus.parallel.workers import Workers
from spacy_conceptner.corpus.pretrained.language_model import LanguageModel
from spacy_conceptner.corpus.repository import manifest
from spacy_conceptner.corpus.repository.parsers import load_parser, pipeline_of
from spacy_conceptner.corpus.repository.shards import read_documents
from spacy_conceptner.corpus.repository.store import Repository
from spacy_conceptner.formats.answers import read_answers
from spacy_conceptner.formats.seeds.reading import read_seeds
from spacy_conceptner.formats.seeds.types import seeds_to_dict
from spacy_conceptner.pipeline import storage

HERE = Path(__file__).parent


def each(pattern):
    paths = sorted(HERE.glob(f"format-*/{pattern}"))
    return pytest.mark.parametrize("path", paths, ids=lambda p: p.relative_to(HERE).as_posix())


def expected(folder):
    return json.loads((folder / "expected.json").read_bytes())


@pytest.mark.parametrize(
    ("file", "newest"), [(storage.HEADER, storage.FORMAT), (manifest.FILE, manifest.FORMAT)]
)
def test_every_format_has_been_stored(file, newest):
    stored = {json.loads(path.read_bytes())["format"] for path in HERE.rglob(file)}
    assert stored == set(range(1, newest + 1))


@each("models/*")
def test_a_model_tags_and_explains_as_it_did(path):
    names = expected(path.parents[1])["models"][path.name]
    text = names.pop("text")
    if (path / "config.cfg").exists():
        nlp = spacy.load(path)
    else:
        nlp = load_parser(PARSER, "en")
        for component in names:
            nlp.add_pipe(component).from_disk(path / component)
    for component, entities in names.items():
        nlp.enable_pipe(component)
        with nlp.select_pipes(
            disable=[name for name in nlp.pipe_names if name in names and name != component]
        ):
            assert toy.entities(nlp(text)) == list(map(tuple, entities)) != []
            explained = spacy_conceptner.explain(nlp, text)["names"]
        assert [[name["text"], name["label"]] for name in explained] == entities


def unpickled(release):
    """Pipelines by name, as that release pickled them after using them."""
    return pickle.loads(lzma.decompress((HERE / f"{release}-release.pickle.xz").read_bytes()))


@pytest.fixture(scope="module")
def pickled():
    return unpickled("first")


@pytest.mark.parametrize("name", sorted(expected(HERE / "format-1")["models"]))
def test_a_pickled_pipeline_holds_what_its_folder_does(pickled, name):
    names = expected(HERE / "format-1")["models"][name]
    text, nlp = names.pop("text"), pickled[name]
    reader = load_parser(PARSER, "en") if name.endswith("-parsed") else nlp.make_doc
    for component, entities in names.items():
        stored = spacy.blank("en").add_pipe(component)
        stored.from_disk(HERE / "format-1/models" / name / component)
        assert nlp.get_pipe(component).to_bytes() == stored.to_bytes()
        again = pickle.loads(pickle.dumps(nlp.get_pipe(component)))
        assert toy.entities(again(reader(text))) == list(map(tuple, entities))


def test_a_pickled_pipeline_keeps_its_options_and_its_untrained_components(pickled):
    doc = pickled["bundled"]("She flew to Kenya.")
    assert (doc.ents, [span.text for span in doc.spans["names"]]) == ((), ["Kenya"])
    assert pickled["bundled"].get_pipe("bigram_hmm_ner").threshold == 0.25
    assert pickled["tries by edges"].get_pipe("seeded_ner").labels == ("LOC",)


@pytest.mark.parametrize("release", ["second", "third"])
def test_a_later_releases_pickles_hold_what_their_folders_do(release):
    pipelines = unpickled(release)
    folders = [name for name in pipelines if name.startswith("format-")]
    assert folders
    for name in folders:
        nlp, stored = pipelines[name], spacy.load(HERE / name)
        parts = [[(key, pipe.to_bytes()) for key, pipe in one.pipeline] for one in (nlp, stored)]
        assert parts[0] == parts[1]
        text = toy.texts(60)[0] if nlp.lang == "en" else foreign.pinned_texts(nlp.lang)[0]
        text += " They wrote to Kenya and waited."
        assert toy.entities(nlp(text)) == toy.entities(stored(text)) != []
    doc = pipelines["bundled"]("She flew to Kenya.")
    assert (doc.ents, [span.text for span in doc.spans["names"]]) == ((), ["Kenya"])
    assert pipelines["bundled"].get_pipe("bigram_hmm_ner").threshold == 0.25


def test_a_pickled_teacher_ner_keeps_its_options():
    assert unpickled("third")["untrained"].get_pipe("teacher_ner").teacher == "my-teacher"


@each("repositories/*")
def test_a_repository_has_its_texts_and_trains(path, tmp_path):
    stored = expected(path.parents[1])
    repository = Repository(shutil.copytree(path, tmp_path / "repository"), Workers(1))
    documents = [document for shard in repository.shards for document in read_documents(shard)]
    assert len(documents) == stored["documents"]
    assert [d.text(0, len(d.words)) for d in documents[:3]] == stored["texts"]
    assert {document.parse is not None for document in documents} == {path.name == "parsed"}
    if repository.manifest.lang != "en":
        assert [token.text for token in pipeline_of(repository.manifest)("北京")] == ["北", "京"]
        return
    nlp = spacy_conceptner.train(repository.folder, toy.SEEDS, workers=1)
    assert toy.entities(nlp(toy.UNSEEN)) == toy.UNSEEN_NAMES


@each("read-repository")
@pytest.mark.filterwarnings("ignore:These seeds never occur")
def test_stored_states_are_not_read_again(path, tmp_path, monkeypatch):
    monkeypatch.setattr(LanguageModel, "__init__", lambda *_: pytest.fail("the teacher was loaded"))
    seeds = {label: {"names": names[:12]} for label, names in world.NAMES.items()}
    copy = shutil.copytree(path, tmp_path / "repository")
    summary = spacy_conceptner.train(copy, seeds, method="tries", teacher="default").meta[
        "conceptner"
    ]
    assert summary["proofread"]["words"] == summary["tokens"]


@each("answers.jsonl")
def test_answers_mean_what_they_did(path):
    answers = read_answers(path)
    found = [(answer.right_name, answer.label, bool(answer.sentence)) for answer in answers.labels]
    assert found == [
        ("Kenya", "FIRM", False),
        ("Anna Smith", "PERSON", False),
        ("Dell", None, True),
    ]
    assert dict(answers.groupings) == {"GM": "General Motors"}


@each("seeds.yml")
def test_a_seeds_file_means_what_it_did(path):
    assert seeds_to_dict(read_seeds(path)) == expected(path.parent)["seeds"]
