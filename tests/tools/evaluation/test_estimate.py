"""Scores from a review's quality sample."""

import zipfile
from itertools import permutations

import numpy as np
import pytest
from helpers import reviews

import spacy_conceptner
from spacy_conceptner import ConceptnerError
from spacy_conceptner.formats.answers import Answer, AnswersFile, LabelledSentence
from spacy_conceptner.tools.evaluation import format_scores
from spacy_conceptner.tools.evaluation.estimate import estimate, gain
from spacy_conceptner.tools.evaluation.sample import QualitySample
from spacy_conceptner.tools.review.drawing import drawn, sizes

A, B = (0, 1, "A"), (2, 3, "B")


def sample_of(rows, size, truths):
    rows = np.array(rows)
    weights = (size.sum() - np.cumsum(size[rows]) + size[rows]) / size[rows]
    return [
        LabelledSentence("a b", truths[r], sample=w) for r, w in zip(rows, weights, strict=True)
    ]


def test_the_weights_give_a_total_without_bias():
    size, counts, expected = np.array([1.0, 2, 3, 9]), np.array([5, 0, 2, 1]), 0
    for rows in permutations(range(4), 3):
        sample = sample_of(rows, size, [()] * 4)
        probability = np.prod([1 / sentence.sample for sentence in sample])
        expected += probability * (QualitySample(sample).weights @ counts[list(rows)])
    assert expected == pytest.approx(counts.sum())


def test_a_rare_type_is_drawn_often_and_the_interval_holds_the_truth():
    # Of 3,000 sentences, 600 have A rightly, 200 wrongly and 200 miss it. Only 20 have B.
    kinds = [((A,), [A])] * 600 + [((), [A])] * 200 + [((A,), [])] * 200 + [((B,), [B])] * 20
    truths, tags = zip(*kinds, *[((), [])] * 1980, strict=True)
    size = sizes(np.ones(3000), np.array([[A in own, B in own] for own in tags], float))
    true, held, rare = 100 * 1240 / 1640, [], []
    for seed in range(100):
        rows = drawn(size, seed)[:80]
        found = estimate(sample_of(rows, size, truths), [tags[row] for row in rows], "AB")
        low, high = found["intervals"]["f"]
        held.append(low <= true <= high and high - low < 45)
        rare.append(sum(B in tags[row] for row in rows))
    assert np.mean(held) >= 0.9 and np.mean(rare) > 8


def test_a_sentence_is_silent_on_a_later_type():
    sample = [LabelledSentence("a b", (A,), types=("A",), sample=9)] * 3
    assert estimate(sample, [[A, B]] * 3, "AB")["p"] == 100
    assert gain(sample, [[]] * 3, [[A, B]] * 3, "AB")[0] == 100


@pytest.fixture
def path(tmp_path):
    def sentence(name, **keys):
        return LabelledSentence(f"{name} played.", ((0, 4, "BAND"),), types=("BAND",), **keys)

    entries = [sentence("Muse", sample=5), sentence("Pulp", sample=18), sentence("Blur")]
    AnswersFile(path := tmp_path / "answers.jsonl").append([Answer("Oasis", None), *entries])
    return path


def test_evaluate_the_report_and_the_card_take_the_answers_file(path, tmp_path):
    nlp = reviews.tagger({"Muse": "BAND"})
    scores = spacy_conceptner.evaluate(nlp, path)
    assert (scores["p"], scores["r"], scores["muc"]["r"]) == (100, 25, 25)
    who = "2 random sentences of the corpus, labelled by a person"
    assert who in format_scores(scores)
    assert who in spacy_conceptner.report(nlp, reviews.TEXTS, gold=path, workers=1).html
    with zipfile.ZipFile(spacy_conceptner.package(nlp, tmp_path, name="b", gold=path)) as wheel:
        (metadata,) = (name for name in wheel.namelist() if name.endswith("METADATA"))
        assert who in wheel.read(metadata).decode()


def test_answers_without_a_sample_are_explained(tmp_path):
    AnswersFile(path := tmp_path / "answers.jsonl").append([Answer("Muse", "BAND")])
    with pytest.raises(ConceptnerError, match="no sample to score on"):
        spacy_conceptner.evaluate(reviews.tagger({"Muse": "BAND"}), path)
