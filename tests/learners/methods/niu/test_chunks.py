import numpy as np
import pytest

from spacy_conceptner.learners.labelling.train.labelled import LabelledShard
from spacy_conceptner.learners.methods.niu.chunk_model import FIRST_WORD, START
from spacy_conceptner.learners.methods.niu.train.chunk_training import samples


def sampled(documents, spans):
    words = [word for document in documents for word in document.split(" ")]
    starts = np.cumsum([0, *(len(document.split(" ")) for document in documents)])
    shard = LabelledShard(words, np.arange(len(words)), starts, spans)
    return [" ".join(f"{w}/{label}" if label else w for w, label in s) for s in samples(shard)]


def test_a_sample_is_a_name_and_its_two_neighbours():
    spans = [(2, 4, "PER"), (6, 7, "LOC")]
    assert sampled(["Ann and Troy Glaus walk in Argentina ."], [(0, 1, None), *spans]) == [
        "and Troy/PER Glaus/PER walk",
        "in Argentina/LOC .",
    ]


def test_neighbours_are_common_words_even_if_they_are_names():
    assert sampled(["Acme Smith"], [(0, 1, "ORG"), (1, 2, "PER")]) == [
        "Acme/ORG Smith",
        "Acme Smith/PER",
    ]


def test_a_sample_stays_within_its_sentence_and_its_document():
    spans = [(2, 3, "LOC"), (5, 6, "PER"), (6, 7, "ORG")]
    assert sampled(["Go . Argentina \n to Ann", "Acme 's"], spans) == [
        "Argentina/LOC",
        "to Ann/PER",
        "Acme/ORG 's",
    ]


def test_a_chunks_classes_are_weighed_by_the_product_of_their_steps(niu_nlp):
    model = niu_nlp.get_pipe("bigram_hmm_ner").model
    name = next(word for word in model.words if word.startswith("Ka"))
    symbols = np.array([START, *(FIRST_WORD + model.words.index(w) for w in ("of", name, "'s"))])
    first, second, third = model.backoff.joint(symbols[:-1], symbols[1:]).astype(float)
    joint = first[0, 0] * second[0, 1:] * third[1:, 0]
    chances = model.classify(["far", "of", name, "'s", "away"], 2, 3)
    assert chances == pytest.approx(joint / joint.sum(), rel=1e-4)
