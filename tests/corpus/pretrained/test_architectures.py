"""Teachers that are built otherwise than the default one, as tiny models with random weights."""

import string

import numpy as np
import pytest
import torch
import transformers
from helpers.tiny_teacher import SETTINGS, WORDS, save

from spacy_conceptner import ConceptnerError
from spacy_conceptner.corpus.pretrained.exported_model import ExportedModel
from spacy_conceptner.corpus.pretrained.exporting import export
from spacy_conceptner.corpus.pretrained.language_model import LanguageModel
from spacy_conceptner.corpus.pretrained.masked_model import MaskedModel, Snippet
from spacy_conceptner.corpus.pretrained.state_model import StateModel
from spacy_conceptner.text.document import Document


@pytest.mark.parametrize("architecture", SETTINGS)
def test_long_passages_have_the_states_that_the_whole_model_gives(
    architecture, tmp_path, monkeypatch
):
    monkeypatch.setattr(LanguageModel, "speed_up", lambda *_: None)  # floats are exact
    source = save(architecture, tmp_path)
    teacher, whole = StateModel(source), LanguageModel(source)
    texts = [list(string.ascii_lowercase * 3), list("oak")]
    expected = []
    for words in texts:
        ids = whole.tokenizer(" ".join(words), return_tensors="pt").input_ids
        with torch.inference_mode():
            hidden = whole.model.base_model(ids, output_hidden_states=True).hidden_states
        expected.append(np.hstack([hidden[layer][0, 1:-1].numpy() for layer in teacher.layers[:2]]))
    expected = np.vstack(expected)
    # The top layer is not compared, since some models normalise whichever layer is their last.
    found = teacher.read([Document(words, [True] * len(words)) for words in texts])
    np.testing.assert_allclose(found[:, : expected.shape[1]], expected, atol=1e-2)


@pytest.mark.parametrize("architecture", SETTINGS)
def test_each_architecture_answers_and_only_plain_attention_is_packed(architecture, tmp_path):
    teacher = MaskedModel(save(architecture, tmp_path))
    (answer,) = teacher.answer([Snippet("a b c", ["b"])])
    assert answer.nouns == ["oak"]
    assert teacher.packs == (architecture == "bert")


def test_a_tokenizer_without_offsets_is_refused(tmp_path):
    (tmp_path / "words").write_text("\n".join(WORDS), "utf-8")
    tokenizer = transformers.BertJapaneseTokenizer(str(tmp_path / "words"))
    with pytest.raises(ConceptnerError, match="does not say where its tokens are.*fast tokenizer"):
        LanguageModel(save("bert", tmp_path / "model", tokenizer))


@pytest.mark.parametrize("architecture", ["bert", "modernbert"])
def test_an_exported_model_reads_texts_of_any_length(architecture, tmp_path, monkeypatch):
    source = save(architecture, tmp_path, num_hidden_layers=2, initializer_range=0.1)
    teacher = ExportedModel(export(source))
    texts = [list(string.ascii_lowercase * 6), ["oaks"], list("oak")]
    passages = [Document(words, [True] * len(words)) for words in texts]
    monkeypatch.setattr(LanguageModel, "speed_up", lambda *_: None)
    exact = StateModel(source).read(passages)
    assert ((teacher.read(passages) - exact) ** 2).mean() < 0.003 * exact.var(axis=0).mean()
