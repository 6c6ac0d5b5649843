"""Other languages, with the real multilingual teacher and the shipped proofreader."""

import shutil

import pytest
import spacy
from helpers.world import entities

import spacy_conceptner
from spacy_conceptner import ConceptnerError
from spacy_conceptner.corpus.parallel.workers import Workers
from spacy_conceptner.corpus.pretrained import teacher
from spacy_conceptner.corpus.pretrained.language_model import LanguageModel
from spacy_conceptner.corpus.repository.store import Repository
from spacy_conceptner.learners.proofreading.train import start

pytestmark = [pytest.mark.slow, pytest.mark.filterwarnings("ignore:These seeds never occur")]

PEOPLE = ["Anna Schmidt", "Peter Müller", "Julia Wagner", "Thomas Becker", "Maria Hoffmann"]
PLACES = ["Hamburg", "München", "Frankreich", "Italien", "Dresden", "Polen"]
FIRMS = ["Siemens", "Volkswagen", "Bosch", "Lufthansa", "Microsoft", "Telekom", "Daimler"]
FRAMES = [
    "Am Morgen fuhr {0} mit dem Zug nach {1}, um einen Vertrag mit {2} zu schließen.",
    "Der Konzern {2} baut eine Fabrik in {1}, sagte {0} der Zeitung.",
    "Seit einem Jahr wohnt {0} in {1} und arbeitet bei {2}.",
]
GERMAN = [FRAMES[i % 3].format(PEOPLE[i % 5], PLACES[i // 3 % 6], FIRMS[i % 7]) for i in range(60)]
SEEDS = {"PER": ["Mann", "Frau"], "LOC": ["Stadt", "Land"], "ORG": ["Firma", "Partei"]}
OPTIONS = {"parser": "none", "lang": "de", "workers": 1, "teacher": "default"}


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    folder = tmp_path_factory.mktemp("german") / "repository"
    spacy_conceptner.ingest(GERMAN, folder, **OPTIONS)
    return folder


@pytest.fixture(scope="module")
def german(repository):
    return spacy_conceptner.train(repository, SEEDS, **OPTIONS)


def test_nouns_find_names_and_leave_other_nouns_alone(german, tmp_path):
    german.to_disk(tmp_path)
    text = FRAMES[0].format("Peter Müller", "Dresden", "Bosch")
    expected = [("Peter Müller", "PER"), ("Dresden", "LOC"), ("Bosch", "ORG")]
    assert entities(spacy.load(tmp_path), text) == expected
    assert german.meta["conceptner"]["teacher"]["name"] == teacher.MULTILINGUAL_MODEL[0]
    assert "is known from the proofreader" in spacy_conceptner.explain(german, text).format()


def test_the_same_seeds_train_again_without_the_model(german, repository, monkeypatch):
    monkeypatch.setattr(LanguageModel, "__init__", lambda *_: pytest.fail("it was loaded"))
    again = spacy_conceptner.train(repository, SEEDS, **OPTIONS)
    assert (
        again.get_pipe("bigram_hmm_ner").to_bytes() == german.get_pipe("bigram_hmm_ner").to_bytes()
    )


def test_one_type_alone_leaves_the_other_names_untagged(repository):
    nlp = spacy_conceptner.train(repository, {"ORG": SEEDS["ORG"]}, keep_teacher=True, **OPTIONS)
    text = FRAMES[2].format("Karl Weber", "Bremen", "Porsche")
    assert entities(nlp, text) == [("Porsche", "ORG")]


def test_types_of_ones_own(repository):
    seeds = {
        "WER": ["Mann", "Frau", "Politiker", "Autor", "Spieler"],
        "WO": ["Stadt", "Land", "Dorf", "Region", "Fluss"],
        "FIRMA": ["Firma", "Unternehmen", "Konzern", "Hersteller", "Bank"],
    }
    # Five nouns find only four of the seven firms, and a fifth by the teacher's rounding.
    seeds["FIRMA"] += ["Betrieb", "Marke", "Autobauer", "Zulieferer", "Anbieter"]
    nlp = spacy_conceptner.train(repository, seeds, **OPTIONS)
    found = {entity for text in GERMAN for entity in entities(nlp, text)}
    for label, names in {"WER": PEOPLE, "WO": PLACES, "FIRMA": FIRMS}.items():
        own = {name for name, given in found if given == label}
        assert own <= set(names) and len(own) >= 5


def test_a_known_name_does_not_cut_a_longer_one(repository):
    nlp = spacy_conceptner.train(repository, SEEDS | {"PER": {"names": ["Anna"]}}, **OPTIONS)
    assert nlp.pipe_names == ["bigram_hmm_ner"]
    assert entities(nlp, FRAMES[2].format("Anna Becker", "Polen", "Bosch"))[0][0] == "Anna Becker"


def test_a_script_without_spaces():
    people, places = (
        ["王小明", "李建国", "张伟", "刘德华", "陈晓东"],
        ["北京", "上海", "法国", "广州"],
    )
    frames = ["{0}昨天从{1}回来了。", "记者{0}在{1}报道了这件事。", "明年{0}要去{1}工作。"]
    texts = [frames[i % 3].format(people[i % 5], places[i % 4]) for i in range(60)]
    seeds = {"PER": ["人", "记者"], "LOC": ["城市", "国家"]}
    nlp = spacy_conceptner.train(texts, seeds, **OPTIONS | {"lang": "zh"})
    assert entities(nlp, "明年李建国要去上海工作。") == [("李建国", "PER"), ("上海", "LOC")]


def test_a_repository_keeps_the_english_teacher_that_read_it(repository, tmp_path):
    with Workers(1) as workers:
        opened = Repository(shutil.copytree(repository, tmp_path / "copy"), workers)
        name, revision = teacher.DEFAULT_MODEL
        earlier = teacher.Teacher(teacher._folder(opened, name, revision), {}, None)
        earlier.save_record(name=name, revision=revision)
        assert teacher.open_teacher(opened, "default").source[:2] == teacher.DEFAULT_MODEL


def test_it_cannot_start_without_reading(repository):
    with pytest.raises(ConceptnerError, match="Outside English"):
        spacy_conceptner.train(repository, SEEDS, teacher_words=0, **OPTIONS)


def test_the_shipped_proofreader_is_small():
    assert start.FILE.stat().st_size < 4_000_000
