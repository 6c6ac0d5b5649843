"""Proofreading with the real default teacher."""

import json
import pickle
import shutil
import sys
import zipfile
from dataclasses import replace

import numpy as np
import pytest
import spacy
import srsly
from helpers import installs, precision, world
from helpers.commands import python
from helpers.world import LABELS, SEEDS, TEXTS, entities
from spacy.tokens import Doc
from threadpoolctl import threadpool_info, threadpool_limits

import spacy_conceptner
from spacy_conceptner import ConceptnerError, ConceptnerWarning
from spacy_conceptner.corpus.pretrained import language_model, state_pass
from spacy_conceptner.corpus.pretrained.answers import StoredPredictions
from spacy_conceptner.corpus.pretrained.exported_model import ExportedModel
from spacy_conceptner.corpus.pretrained.language_model import LanguageModel, ModelSource
from spacy_conceptner.corpus.pretrained.masked_model import MaskedModel
from spacy_conceptner.corpus.pretrained.packing import Packer
from spacy_conceptner.corpus.pretrained.state_model import StateModel
from spacy_conceptner.corpus.pretrained.teacher import DEFAULT_MODEL
from spacy_conceptner.learners.hmm.text_tagger import TextTagger
from spacy_conceptner.learners.labelling.labeller import Label
from spacy_conceptner.learners.methods.first_learner import FirstLearner
from spacy_conceptner.learners.methods.options import TrainingOptions
from spacy_conceptner.learners.methods.registry import find_method
from spacy_conceptner.learners.proofreading.proofreader import Proofreader
from spacy_conceptner.learners.training.summary import format_summary
from spacy_conceptner.pipeline.teacher_ner import READ_BELOW
from spacy_conceptner.text.document import Document
from spacy_conceptner.text.passages import MOST_WORDS

pytestmark = [pytest.mark.slow, pytest.mark.filterwarnings("ignore:These seeds never occur")]

OPTIONS = {"parser": "none", "workers": 1, "teacher": "default"}
# What the first learner is made to say of a name, in every mention.
# "Nokia" would not do: to the teacher it is so like a country that rounding decides its label.
RETYPED = {"Kenya": "FIRM", "Poland": "PERSON", "Verizon": "COUNTRY", "Emma Young": "FIRM"}
CUT, MISSED = "Laura Wilson", "Sweden"
PLANTED = [*RETYPED, CUT, MISSED]


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    folder = tmp_path_factory.mktemp("world") / "repository"
    spacy_conceptner.ingest(TEXTS, folder, **OPTIONS)
    return folder


@pytest.fixture
def copy(repository, tmp_path):
    return shutil.copytree(repository, tmp_path / "repository")


@pytest.fixture(scope="module")
def kept(repository):
    return spacy_conceptner.train(repository, SEEDS, keep_teacher=True, **OPTIONS)


class Planted:
    """A first learner that knows all names, but for the planted errors."""

    kind = "document"

    def label(self, document):
        text = document.text(0, len(document.words))
        name = next(name for name in LABELS if f" {name} " in text)
        start = document.words.index(name.split()[0])
        end = start + len(name.split()) - (name == CUT)
        return [] if name == MISSED else [Label(start, end, RETYPED.get(name, LABELS[name]))]


@pytest.fixture(scope="module")
def larger(tmp_path_factory):
    """Enough text to learn from, in which the planted names are rare, as hard names are."""
    common = [r["text"] for r in world.records({n: "" for n in LABELS if n not in PLANTED}, 5)]
    texts = [f"{lead}{text}" for text in common for lead in ("", "Yes. ", "It rained. ")]
    texts += [record["text"] for record in world.records(dict.fromkeys(PLANTED), 2)]
    folder = tmp_path_factory.mktemp("larger") / "repository"
    spacy_conceptner.ingest(texts, folder, **OPTIONS)
    return folder


@pytest.fixture(scope="module")
def corrected(larger):
    method = find_method("concept", TrainingOptions(teacher="default"))

    def learn(repository, seeds):
        real = method.learn(repository, seeds)
        return FirstLearner(real.types, False, real.lexicon, real.rules, [Planted()])

    return spacy_conceptner.train(larger, SEEDS, method=replace(method, learn=learn), workers=1)


@pytest.mark.parametrize("components", [["concept_rules", "bigram_hmm_ner"], ["bigram_hmm_ner"]])
def test_planted_errors_are_corrected_and_stay_so(corrected, components):
    with corrected.select_pipes(enable=components):
        for name, label in LABELS.items():
            assert entities(corrected, f"We read about {name} again.") == [(name, label)]
    summary = corrected.meta["conceptner"]
    assert summary["proofread"]["corrected"] == len(PLANTED) + 1  # "Laura" too
    assert "7 names corrected" in format_summary(summary)


@pytest.mark.parametrize("name", PLANTED)
def test_a_planted_error_is_corrected_by_a_wide_margin(corrected, name):
    doc = corrected(f"We read about {name} again.")
    assert corrected.get_pipe("bigram_hmm_ner").confidence(doc)[0] > 0.9


def test_a_correction_is_explained(corrected, monkeypatch):
    monkeypatch.setattr(
        "spacy_conceptner.tools.explanation.running.learner_verdicts", lambda *_: []
    )
    explained = spacy_conceptner.explain(corrected, "We read about Kenya again.")
    (name,) = explained["names"]
    assert name["proofread"]["was"] == [{"text": "Kenya", "label": "FIRM"}]
    assert {LABELS[other] for other in name["proofread"]["like"]} == {"COUNTRY"}
    assert "The proofreader changed it from FIRM. It looks like" in explained.format()
    (name,) = spacy_conceptner.explain(corrected, f"We read about {CUT} again.")["names"]
    assert 'changed it from "Laura" (PERSON)' in name["reason"]


def test_the_report_shows_a_correction(corrected, larger):
    page = spacy_conceptner.report(corrected, larger, workers=1)
    assert "The proofreader changed it from FIRM. It looks like" in page.html


def test_votes_and_likeness_are_explained_apart(repository):
    nlp = spacy_conceptner.train(repository, SEEDS, teacher_words=0, **OPTIONS)
    assert "proofread" not in nlp.meta["conceptner"]
    (name,) = spacy_conceptner.explain(nlp, "We read about Nokia again.")["names"]
    weights = {term["source"]: term["weight"] for term in name["evidence"]}
    assert weights["nouns"] > 0 and weights["teacher"] > 0


def test_another_method_is_proofread_too(repository):
    seeds = {label: {"names": names[:12]} for label, names in world.NAMES.items()}
    nlp = spacy_conceptner.train(repository, seeds, method="tries", **OPTIONS)
    assert nlp.meta["conceptner"]["proofread"]["words"] == nlp.meta["conceptner"]["tokens"]
    assert entities(nlp, "We read about Japan again.") == [("Japan", "COUNTRY")]


def test_examples_teach_a_habit_and_leave_the_other_types_alone(repository, tmp_path):
    """They label the surname alone, of people whom the corpus lacks."""
    people = "Tom Hall, Eva Stone, Bob Hill, Amy Ford, Joe Price, Liz Shaw, Sam Hunt, Kim Webb"
    records = world.records(dict.fromkeys(people.split(", "), "PERSON"))
    for record in records:
        record["spans"][0]["start"] += len("Tom ")
    srsly.write_jsonl(tmp_path / "gold.jsonl", records)
    nlp = spacy_conceptner.train(repository, SEEDS, examples=tmp_path / "gold.jsonl", **OPTIONS)
    assert entities(nlp, "We read about David Brown again.") == [("Brown", "PERSON")]
    assert entities(nlp, "We read about Sony again.") == [("Sony", "FIRM")]
    assert entities(nlp, "We read about Spain again.") == [("Spain", "COUNTRY")]


def test_the_student_tags_names_that_the_corpus_lacks(repository, tmp_path):
    spacy_conceptner.train(repository, SEEDS, output=tmp_path / "model", **OPTIONS)
    nlp, names = spacy.load(tmp_path / "model"), {"Belgium": "COUNTRY", "Motorola": "FIRM"}
    for name, label in names.items():
        assert entities(nlp, f"We read about {name} again.") == [(name, label)]
    with nlp.select_pipes(enable="concept_rules"):  # it only looks up the corpus's names
        assert entities(nlp, "We read about the country Belgium again.") == []
        assert entities(nlp, "We read about Spain again.") == [("Spain", "COUNTRY")]


def test_teacher_ner_tags_names_that_the_corpus_lacks(kept):
    assert kept.pipe_names == ["teacher_ner"]
    assert kept.disabled == ["concept_rules", "bigram_hmm_ner"]
    doc = kept("They wrote to Belgium and waited.  We read about Motorola again.")
    assert [(e.text, e.label_) for e in doc.ents] == [("Belgium", "COUNTRY"), ("Motorola", "FIRM")]
    assert all(0.3 < chance <= 1 for chance in kept.get_pipe("teacher_ner").confidence(doc))
    assert spacy_conceptner.explain(kept, doc.text)["names"][0]["component"] == "teacher_ner"


@pytest.mark.parametrize("text", ["", " \n ", "<mask> </s>", "x" * 5000, "\u200b", "- " * 700])
def test_teacher_ner_takes_any_text(kept, text):
    doc = kept(f"{text}\n\nWe read about Belgium again.")
    assert (doc.ents[-1].text, doc.ents[-1].label_) == ("Belgium", "COUNTRY")
    assert not len(alone := kept(text)) or alone.has_annotation("ENT_IOB")


def test_teacher_ner_takes_a_long_text_and_agrees_in_batches(kept):
    assert len(kept("We read about Belgium again on the train. " * 500).ents) == 500
    piped = [[(e.text, e.label_) for e in doc.ents] for doc in kept.pipe(TEXTS[:9])]
    assert piped == [entities(kept, text) for text in TEXTS[:9]]


def test_stored_states_are_close_to_floats_and_the_same_in_any_batch(kept, monkeypatch):
    teacher = ExportedModel(kept.get_pipe("teacher_ner").exported)
    texts = [*TEXTS[::9], "A <mask> is no </s> .", "an oak " * 300]
    passages = [Document(text.split(), [True] * len(text.split())) for text in texts]
    together = teacher.read(passages)
    np.testing.assert_array_equal(together, np.vstack([teacher.read([p]) for p in passages]))
    monkeypatch.setattr(LanguageModel, "speed_up", lambda *_: None)
    exact = StateModel(ModelSource(*DEFAULT_MODEL)).read(passages)
    assert ((together - exact) ** 2).mean() < 0.03 * exact.var(axis=0).mean()


@pytest.mark.parametrize(("read_below", "read"), [(0, []), (READ_BELOW, [2]), (1, [4])])
def test_the_sentences_of_which_the_hmm_is_unsure_are_read_together(
    kept, monkeypatch, read_below, read
):
    sizes, real = [], ExportedModel.read
    monkeypatch.setattr(
        ExportedModel, "read", lambda self, own: real(self, sizes.append(len(own)) or own)
    )
    component = kept.get_pipe("teacher_ner")
    monkeypatch.setattr(component, "read_below", read_below)
    # Without its student, the HMM is unsure of any name that the corpus lacks.
    monkeypatch.setattr(component, "hmm", TextTagger(replace(component.hmm.model, student=None)))
    frame = "We read about {} again on the train, and waited for weeks. "
    plain = "We read the paper again on the train and waited for weeks. "
    texts = [plain + frame.format("Belgium"), "", plain, frame.format("Motorola")]
    found = [(e.text, e.label_) for doc in kept.pipe(texts) for e in doc.ents if e.text.istitle()]
    assert sizes == read
    if read:
        assert found == [("Belgium", "COUNTRY"), ("Motorola", "FIRM")]
    else:
        assert entities(kept, "We read about Spain again.") == [("Spain", "COUNTRY")]


@pytest.mark.parametrize("inside", [0, 1, 2], ids="{} of its words in the first passage".format)
def test_a_name_at_the_edge_of_a_passage_stays_whole(kept, inside):
    before = ("and waited for weeks on the train " * 20).split()[: MOST_WORDS - 3 - inside]
    text = f"{' '.join(before)} we read about Saudi Arabia again on the train."
    assert [name for name, _ in entities(kept, text) if not name.islower()] == ["Saudi Arabia"]


@pytest.mark.parametrize("emoji", ["🎉", "🇧🇪", "❤️", "👍🏽", "👩‍💻"])
def test_an_emoji_is_no_name_and_no_part_of_one(kept, emoji):
    assert entities(kept, f"They wrote to {emoji} and waited for weeks.") == []
    assert [name for name, _ in entities(kept, f"We read about Sony {emoji} again.")] == ["Sony"]


def test_teacher_ner_respects_earlier_entities_and_sentences(kept):
    words = ["We", "read", "about", "New", "Zealand", "and", "Sony", "again", "."]
    tags = ["O"] * 6 + ["B-MINE", "O", "O"]
    doc = kept(Doc(kept.vocab, words, ents=tags))
    assert [(e.text, e.label_) for e in doc.ents] == [("New Zealand", "COUNTRY"), ("Sony", "MINE")]
    doc = kept(Doc(kept.vocab, words, sent_starts=[word in ("We", "Zealand") for word in words]))
    assert "New Zealand" not in [entity.text for entity in doc.ents]


def test_teacher_ner_is_saved_pickled_and_packaged(kept, tmp_path):
    kept.to_disk(tmp_path / "model")
    for again in spacy.load(tmp_path / "model"), pickle.loads(pickle.dumps(kept)):
        assert entities(again, "We read about Belgium again.") == [("Belgium", "COUNTRY")]
        assert again.get_pipe("teacher_ner").hmm
    wheel = spacy_conceptner.package(tmp_path / "model", tmp_path / "packages")
    with zipfile.ZipFile(wheel) as archive:
        (metadata,) = (archive.read(n) for n in archive.namelist() if n.endswith("METADATA"))
    assert b"Requires-Dist: spacy-conceptner[teacher-runtime]>=" in metadata
    assert b"It includes the teacher" in metadata

    command = installs.command_in(metadata.decode())
    clean = installs.Environment(tmp_path / "clean", command, cwd=wheel.parent)
    assert clean.tag("en_conceptner", "We read about Belgium again.") == [["Belgium", "COUNTRY"]]
    assert clean.has("onnxruntime") and not clean.has("torch") and not clean.has("transformers")


def test_a_stored_teacher_tags_without_pytorch_and_the_hub_also_after_a_fork(kept, tmp_path):
    kept.to_disk(tmp_path / "model")
    assert kept.meta["requirements"][0].startswith("spacy-conceptner[teacher-runtime]")
    code = """
import sys
sys.modules.update(dict.fromkeys(["torch", "transformers", "huggingface_hub", "onnx"]))
import spacy
nlp, text = spacy.load(sys.argv[1]), "We read about Belgium again."
print(*(doc.ents[0].label_ for doc in [nlp(text), *nlp.pipe([text] * 2, n_process=2)]))
"""
    assert python("-c", code, tmp_path / "model").stdout.split() == ["COUNTRY"] * 3


def test_teacher_ner_says_what_it_lacks_and_the_fast_pipeline_lacks_nothing(kept, tmp_path):
    kept.to_disk(tmp_path / "model")
    code = """
import sys, spacy
sys.modules["onnxruntime"] = None
nlp = spacy.load(sys.argv[1])
try:
    nlp("We read about Spain.")
except ValueError as error:
    print(error)
nlp.disable_pipe("teacher_ner"), nlp.enable_pipe("concept_rules")
print(nlp("We read about Spain.").ents)
"""
    error, found = python("-c", code, tmp_path / "model").stdout.splitlines()
    assert "needs onnxruntime" in error and "[teacher-runtime]" in error
    assert found == "(Spain,)"


def test_a_teacher_that_cannot_be_exported_runs_with_pytorch(repository, monkeypatch):
    monkeypatch.setitem(sys.modules, "spacy_conceptner.corpus.pretrained.exporting", None)
    with pytest.warns(ConceptnerWarning, match="Cannot store the teacher.*need PyTorch"):
        nlp = spacy_conceptner.train(repository, SEEDS, keep_teacher=True, **OPTIONS)
    assert nlp.meta["requirements"][0].startswith("spacy-conceptner[teacher]")
    assert entities(nlp, "We read about Belgium again.") == [("Belgium", "COUNTRY")]


def test_teacher_ner_from_a_config(repository):
    nlp = spacy.blank("en")
    method = {"@misc": "conceptner.concept.v1", "teacher": "default"}
    nlp.add_pipe("teacher_ner")
    with pytest.raises(ConceptnerError, match="`keep_teacher`"):
        nlp("Belgium")
    settings = {"corpus": str(repository), "seeds": SEEDS, "method": method}
    nlp.config["initialize"]["components"]["teacher_ner"] = settings
    nlp.initialize()
    assert entities(nlp, "We read about Belgium again.") == [("Belgium", "COUNTRY")]


def test_the_budget_bounds_the_reading_and_a_larger_one_adds_to_it(copy, monkeypatch):
    read, real = [], StateModel.read
    monkeypatch.setattr(
        StateModel, "read", lambda self, texts: real(self, read.extend(texts) or texts)
    )
    shutil.rmtree(next(copy.glob("teachers/*/states")))
    nlp = spacy_conceptner.train(copy, SEEDS, teacher_words=state_pass.CHUNK_WORDS, **OPTIONS)
    summary = nlp.meta["conceptner"]
    assert 0 < summary["proofread"]["words"] <= state_pass.CHUNK_WORDS < summary["tokens"]
    spacy_conceptner.train(copy, SEEDS, **OPTIONS)
    assert sum(len(text.words) for text in read) == summary["tokens"]


def test_missing_answers_are_asked_again_and_litter_is_not_read(copy, monkeypatch):
    asked, real = [], MaskedModel.answer
    monkeypatch.setattr(
        MaskedModel, "answer", lambda self, own: real(self, asked.extend(own) or own)
    )
    (folder,) = copy.glob("teachers/*")
    answered = StoredPredictions(folder).said.keys
    for file in list(copy.glob("teachers/*/answers/*.parquet")):
        file.with_name(f"._{file.name}").write_bytes(b"\0\5\26\7")
        file.unlink()
    nlp = spacy_conceptner.train(copy, SEEDS, **OPTIONS)
    assert asked and StoredPredictions(folder).said.keys == answered
    assert entities(nlp, "We read about Spain again.") == [("Spain", "COUNTRY")]


def test_replacing_the_texts_drops_what_came_from_them(copy):
    stored = set(copy.glob("teachers/*/*/*.parquet"))
    spacy_conceptner.ingest(TEXTS, copy, replace=True, parser="none", workers=1)
    assert set(copy.glob("teachers/*/*/*.parquet")) == stored
    spacy_conceptner.ingest(TEXTS[:3], copy, replace=True, parser="none", workers=1)
    assert stored and not list(copy.glob("teachers/*/*/*.parquet"))


def test_stored_answers_still_train_where_the_model_cannot_load(copy, monkeypatch):
    shutil.rmtree(next(copy.glob("teachers/*/states")))
    (record,) = copy.glob("teachers/*/teacher.json")
    older = {
        key: value for key, value in json.loads(record.read_bytes()).items() if key != "answers"
    }
    record.write_text(json.dumps(older), "utf-8")
    monkeypatch.setattr(language_model, "_PACKAGES", ("no_such_package",))
    with pytest.warns(ConceptnerWarning, match="nothing is proofread"):
        nlp = spacy_conceptner.train(copy, SEEDS, **OPTIONS)
    assert entities(nlp, "We read about Spain again.") == [("Spain", "COUNTRY")]
    with pytest.raises(ConceptnerError, match="needs no_such_package"):
        spacy_conceptner.train(copy, SEEDS, keep_teacher=True, **OPTIONS)


@pytest.mark.parametrize("packs", [True, False])
def test_a_passage_has_the_same_states_beside_others_as_alone(monkeypatch, packs):
    monkeypatch.setattr(LanguageModel, "speed_up", lambda *_: None)  # floats are exact
    if not packs:
        monkeypatch.setattr(Packer, "_find_first_position", lambda _: None)
    teacher = StateModel(ModelSource(*DEFAULT_MODEL))
    texts = [*TEXTS[:3], "an oak " * 300, *TEXTS[3:6]]  # one is longer than the model's window
    passages = [Document(text.split(), [True] * len(text.split())) for text in texts]
    alone = np.vstack([teacher.read([passage]) for passage in passages])
    np.testing.assert_allclose(teacher.read(passages), alone, atol=1e-3)


def test_the_teacher_reads_no_padding():
    teacher, rows = StateModel(ModelSource(*DEFAULT_MODEL)), []
    embeddings = teacher.language_model.model.get_input_embeddings()
    embeddings.register_forward_pre_hook(lambda _, inputs: rows.append(tuple(inputs[0].shape)))
    teacher.read([Document(["the"] * length, [True] * length) for length in (3, 40, 9)])
    marks = 3 * 2  # around each passage
    assert rows == [(1, 3 + 40 + 9 + marks + 3)]  # and each passage's last space


def test_teacher_ner_leaves_no_blas_threads_to_spin_beside_the_teacher(kept, monkeypatch):
    threads, real = set(), Proofreader.find

    def find(*arguments):
        threads.update(p["num_threads"] for p in threadpool_info() if p["user_api"] == "blas")
        return real(*arguments)

    monkeypatch.setattr(Proofreader, "find", find)
    monkeypatch.setattr(kept.get_pipe("teacher_ner"), "read_below", 1)
    with threadpool_limits(2):
        kept("We read about Belgium again.")
    assert threads == {1}


@pytest.mark.parametrize("bits", [None, 7], ids=["this processor", "seven bits"])
def test_states_in_integers_are_close_to_those_in_floats(monkeypatch, teacher_bits, bits):
    if teacher_bits == precision.FLOATS:
        pytest.skip("This run has no integers.")
    precision.set_bits(bits, monkeypatch.setattr)
    passages = [Document(text.split(), [True] * len(text.split())) for text in TEXTS[::9]]
    quick = StateModel(ModelSource(*DEFAULT_MODEL)).read(passages)
    monkeypatch.setattr(LanguageModel, "speed_up", lambda *_: None)
    exact = StateModel(ModelSource(*DEFAULT_MODEL)).read(passages)
    assert 0 < ((quick - exact) ** 2).mean() < 0.03 * exact.var(axis=0).mean()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"teacher": None, "keep_teacher": True}, "`keep_teacher` needs `teacher`"),
        ({"teacher_words": 0, "keep_teacher": True}, "`teacher_words` above 0"),
        ({"teacher_words": -1}, "must be 0 or more"),
        ({"teacher": None, "device": "cuda"}, "Give `teacher` too"),
        ({"device": "abacus"}, "device 'abacus'.*`device` to cpu, cuda or mps"),
    ],
)
def test_options_that_cannot_work(options, message):
    with pytest.raises(ConceptnerError, match=message):
        spacy_conceptner.train(TEXTS, SEEDS, **OPTIONS | options)
