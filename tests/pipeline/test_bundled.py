import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest
import spacy
from helpers import toy

from spacy_conceptner import ConceptnerError, explain
from spacy_conceptner.pipeline.bigram_hmm import BUNDLED

HMM = "bigram_hmm_ner"
TEXT = "Angela Merkel met the head of the World Bank in Nairobi on Monday."
NAMES = [("Angela Merkel", "PER"), ("World Bank", "ORG"), ("Nairobi", "LOC")]


@pytest.fixture
def nlp():
    nlp = spacy.blank("en")
    nlp.add_pipe(HMM)
    return nlp


def test_it_loads_on_first_use(nlp):
    assert nlp.pipe_labels == {HMM: ["PER", "LOC", "ORG"]}
    assert nlp.get_pipe(HMM).model is None
    assert toy.entities(nlp(TEXT)) == NAMES


def test_several_threads_may_be_the_first_to_use_it(nlp):
    with ThreadPoolExecutor(4) as threads:
        docs = threads.map(nlp.get_pipe(HMM), [nlp.make_doc(TEXT) for _ in range(4)])
        assert [toy.entities(doc) for doc in docs] == [NAMES] * 4


def test_the_shipped_models_leave_the_wheel_under_30_megabytes():
    assert 0 < sum(path.stat().st_size for path in BUNDLED.parent.rglob("*")) < 28e6


def test_it_can_be_pickled_and_explained_before_use(nlp):
    assert toy.entities(pickle.loads(pickle.dumps(nlp))(TEXT)) == NAMES
    assert [(name["text"], name["label"]) for name in explain(nlp, TEXT)["names"]] == NAMES


def test_a_saved_pipeline_has_its_own_copy_and_never_falls_back(nlp, tmp_path):
    nlp.to_disk(tmp_path)
    assert toy.entities(spacy.load(tmp_path)(TEXT)) == NAMES
    (tmp_path / HMM / "model.msgpack.gz").unlink()
    with pytest.raises(ConceptnerError, match="model.msgpack.gz: it is missing"):
        spacy.load(tmp_path)


def test_a_component_that_was_saved_untrained_stays_so(nlp):
    nlp.get_pipe(HMM).from_bytes(spacy.blank("de").add_pipe(HMM).to_bytes())
    with pytest.raises(ConceptnerError, match="not trained"):
        nlp(TEXT)


def test_a_failed_load_leaves_no_model(nlp, tmp_path):
    with pytest.raises(ConceptnerError, match="header.json"):
        nlp.get_pipe(HMM).from_disk(tmp_path)
    with pytest.raises(ConceptnerError, match="not trained"):
        nlp(TEXT)
