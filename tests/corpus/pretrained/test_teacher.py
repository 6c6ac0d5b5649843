"""Real masked language models, on a text that never says what its names are."""

import json
import shutil
import sys

import pytest
from helpers.commands import conceptner, python
from huggingface_hub import snapshot_download

import spacy_conceptner
from spacy_conceptner import ConceptnerError
from spacy_conceptner.corpus.pretrained import language_model, masked_model
from spacy_conceptner.corpus.pretrained.language_model import LanguageModel, ModelSource
from spacy_conceptner.corpus.pretrained.masked_model import MaskedModel, Snippet
from spacy_conceptner.corpus.pretrained.packing import Packer
from spacy_conceptner.corpus.pretrained.teacher import DEFAULT_MODEL
from spacy_conceptner.learners.training.summary import format_summary
from spacy_conceptner.pipeline.packaging.card import format_card
from spacy_conceptner.text.languages import language_file

pytestmark = pytest.mark.filterwarnings("ignore:These seeds never occur")

BERT = "google-bert/bert-base-uncased"
NAMES = {
    "COUNTRY": ["France", "Brazil", "Japan", "Kenya", "Canada", "Norway"],
    "PLANET": ["Jupiter", "Saturn", "Neptune", "Uranus", "Venus", "Mars"],
    "FIRM": ["Microsoft", "Toyota", "Intel", "Samsung", "Siemens", "Nestle"],
}
SEEDS = {"COUNTRY": ["country"], "PLANET": ["planet"], "FIRM": ["company"]}
TEXTS = [f"We read about {name} again." for names in NAMES.values() for name in names]
TAG = """
import sys, spacy
print([e.label_ for e in spacy.load(sys.argv[1])("We read about Saturn again.").ents])
print(sorted({"torch", "transformers"} & set(sys.modules)))
"""


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    folder = tmp_path_factory.mktemp("taught") / "repository"
    spacy_conceptner.ingest(TEXTS, folder, parser="none", workers=1, teacher="default")
    return folder


@pytest.fixture(scope="module")
def taught(repository):
    return spacy_conceptner.train(repository, SEEDS, teacher="default", workers=1)


@pytest.fixture
def no_model(monkeypatch):
    monkeypatch.setattr(LanguageModel, "__init__", lambda *_: pytest.fail("the teacher was loaded"))


def labels(nlp):
    return [entity.label_ for doc in nlp.pipe(TEXTS) for entity in doc.ents]


def test_the_teacher_types_what_the_corpus_does_not(repository, taught):
    assert labels(taught) == [label for label, names in NAMES.items() for _ in names]
    with pytest.raises(ConceptnerError, match="No name.*teacher='default'"):
        spacy_conceptner.train(repository, SEEDS, workers=1)


def test_new_seeds_synonyms_and_long_seeds_need_no_second_pass(repository, no_model):
    seeds = {"FIRM": ["software company"], "LAND": ["nation"], "PLANET": ["planet"]}
    nlp = spacy_conceptner.train(repository, seeds, teacher="default", workers=1)
    assert labels(nlp) == ["LAND"] * 6 + ["PLANET"] * 6 + ["FIRM"] * 6


def test_the_pipeline_needs_no_language_model(taught, tmp_path):
    taught.to_disk(tmp_path)
    blocked = "import sys; sys.modules['torch'] = sys.modules['transformers'] = None\n"
    assert python("-c", blocked + TAG, tmp_path).stdout.splitlines()[0] == "['PLANET']"


def test_the_teacher_is_recorded_and_explains_itself(repository, taught):
    credit = "{}, revision {}".format(*DEFAULT_MODEL)
    assert credit in format_summary(taught.meta["conceptner"])
    assert credit in format_card(taught, "en_planets", None, "")
    explained = spacy_conceptner.explain(taught, "We read about Saturn again.")
    assert explained["names"][0]["teacher"][0] == "planet"
    assert "teacher    planet" in explained.format()
    page = spacy_conceptner.report(taught, repository, workers=1)
    assert "The teacher calls it: planet" in page.html


def test_suggestions_from_example_names_and_from_none(repository, no_model):
    seeds = {"BODY": {"names": ["Jupiter", "Saturn"]}}
    found = spacy_conceptner.suggest(repository, seeds, teacher="default", workers=1)
    assert "planet" in [concept["noun"] for concept in found["concepts"][:2]]
    found = spacy_conceptner.suggest(repository, teacher="default", workers=1)
    assert {kind["noun"] for kind in found["kinds"][:3]} == {"country", "planet", "company"}
    assert "#   planet (" in found["seeds_file"]


def test_the_budget_bounds_the_pass_and_a_later_one_resumes(tmp_path, monkeypatch):
    asked, answer = [], MaskedModel.answer

    def counted(self, passages):
        asked.extend(name for passage in passages for name in passage.names)
        return answer(self, passages)

    monkeypatch.setattr(MaskedModel, "answer", counted)
    options = {"parser": "none", "workers": 1, "teacher": "default"}
    spacy_conceptner.ingest(TEXTS, tmp_path, probes=5, **options)
    assert len(asked) == 5
    (record,) = tmp_path.glob("teachers/*/teacher.json")
    unfinished = {key: json.loads(record.read_bytes())[key] for key in ("name", "revision")}
    record.write_text(json.dumps(unfinished), "utf-8")  # as a kill leaves it
    spacy_conceptner.ingest(TEXTS, tmp_path, **options)
    assert sorted(asked) == sorted(name for names in NAMES.values() for name in names)


@pytest.mark.parametrize("model", [DEFAULT_MODEL, (BERT, None)], ids=["roberta", "bert"])
def test_packed_probes_answer_as_single_ones_do(model, monkeypatch):
    monkeypatch.setattr(LanguageModel, "speed_up", lambda *_: None)  # floats are exact
    teacher = MaskedModel(ModelSource(*model))
    passages = [
        Snippet("Saturn is bigger than France.", ["Saturn", "France"]),
        Snippet(f"{'oak ' * 600}Kenya.", ["Kenya"]),
        Snippet("We typed <mask> [MASK] at Toyota.", ["Toyota"]),
    ]
    packed = list(teacher.answer(passages))
    assert [answer.nouns[:1] for answer in packed[1:3]] == [["country"], []]
    assert "planet" in packed[0].nouns[:3]
    (alone,) = teacher.answer([passages[0]._replace(names=["France"])])
    assert packed[1].chances == pytest.approx(alone.chances, abs=1e-4)
    assert teacher.packs and len(packed) == 4


def test_a_model_that_cannot_be_packed_answers_as_it_does_on_the_plain_text(monkeypatch):
    monkeypatch.setattr(LanguageModel, "speed_up", lambda *_: None)
    monkeypatch.setattr(Packer, "_find_first_position", lambda _: None)
    monkeypatch.setattr(masked_model, "MASKS_AT_ONCE", 2)
    teacher = MaskedModel(ModelSource(*DEFAULT_MODEL))
    text, names = "Saturn is bigger than France.", ["Saturn", "France", "Toyota"]
    probe = language_file("en", "probe.txt").strip().replace("{mask}", "<mask>")
    for name, answer in zip(names, teacher.answer([Snippet(text, names)]), strict=True):
        ids = teacher.tokenizer(f"{text} {probe} {name}.", return_tensors="pt").input_ids[:, :-1]
        logits = teacher.model(ids).logits[ids == teacher.tokenizer.mask_token_id]
        nouns, chances = teacher._likeliest(logits[0].softmax(dim=-1).detach().numpy())
        assert answer.nouns[:5] == nouns[:5]
        assert answer.chances == pytest.approx(chances, abs=1e-4)


def test_loading_prints_nothing_and_leaves_the_logging_as_it_was(repository):
    # The fixture has fetched the model. A download would print its progress.
    code = """
import transformers
from spacy_conceptner.corpus.pretrained.language_model import ModelSource
from spacy_conceptner.corpus.pretrained.masked_model import MaskedModel
from spacy_conceptner.corpus.pretrained.teacher import DEFAULT_MODEL
transformers.logging.set_verbosity_warning()
MaskedModel(ModelSource(*DEFAULT_MODEL))
print(transformers.logging.get_verbosity(), transformers.logging.set_tqdm_hook(None))
"""
    run = python("-c", code)
    assert (run.stdout, run.stderr) == ("30 None\n", "")


def test_a_teacher_in_a_folder(tmp_path):
    files = ["*.json", "*.txt", "model.safetensors"]
    source = snapshot_download(DEFAULT_MODEL[0], revision=DEFAULT_MODEL[1], allow_patterns=files)
    folder = shutil.copytree(source, tmp_path / "my teacher")
    nlp = spacy_conceptner.train(TEXTS, SEEDS, parser="none", workers=1, teacher=folder)
    assert nlp.meta["conceptner"]["teacher"]["name"] == "my teacher"
    assert labels(nlp)[6] == "PLANET"


def test_a_model_with_no_head_for_masked_words():
    with pytest.raises(ConceptnerError, match="no trained head for masked words"):
        MaskedModel(ModelSource("sentence-transformers/all-MiniLM-L6-v2", None))


def test_a_missing_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "transformers", None)
    with pytest.raises(ConceptnerError, match=r"needs transformers.*\.\[teacher\]"):
        language_model.require_extra()


def test_a_hub_that_is_out_of_reach(repository, tmp_path):
    offline = {"HF_HUB_OFFLINE": "1", "HF_HUB_CACHE": str(tmp_path / "empty")}
    arguments = ["train", repository, "--teacher", BERT, "--output", tmp_path / "model"]
    run = conceptner(*arguments, env=offline, check=False)
    assert run.returncode and "Check the name and the network" in run.stderr
    assert "Traceback" not in run.stderr


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"probes": 10}, "`probes` needs `teacher`"),
        ({"teacher": "default", "method": "niu"}, "The method 'niu' cannot use `teacher`"),
        ({"teacher": "default", "encoder": "any"}, "either `teacher` or `encoder`"),
    ],
)
def test_options_that_do_not_go_together(options, message):
    with pytest.raises(ConceptnerError, match=message):
        spacy_conceptner.train(TEXTS, SEEDS, **options)
