import numpy as np
import pytest
from helpers import reviews

import spacy_conceptner
from spacy_conceptner import ConceptnerError
from spacy_conceptner.formats.answers import read_answers
from spacy_conceptner.tools.review import asking_sentences
from spacy_conceptner.tools.review.asking_sentences import ROUND, checked_spans

GUESTS = [f"Then we met Guest{a}{b} there." for a in "abcdefgh" for b in "abcde"]


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    return reviews.music(tmp_path_factory.mktemp("sentences"), GUESTS)


@pytest.fixture
def path(tmp_path):
    return tmp_path / "answers.jsonl"


@pytest.fixture
def review(repository, path):
    """Reviews with a function, and gives the result and the sentences that it was asked."""

    def run(reply, **options):
        asked = []

        def annotate(sentence):
            asked.append(sentence)
            return reply(sentence)

        nlp = reviews.tagger(reviews.TAGS)
        done = spacy_conceptner.review(nlp, repository, answers=path, annotate=annotate, **options)
        return done, asked

    return run


def accept(sentence):
    return sentence["spans"]


def span(start, end, label="BAND"):
    return {"start": start, "end": end, "label": label}


def test_a_sentence_comes_with_its_proposal_and_is_saved_with_the_reply(review, path):
    text = "Then the crowd saw Pulp play."
    done, asked = review(lambda s: [span(18, 23, "ALBUM")] if s["text"] == text else None)
    (shown,) = (sentence for sentence in asked if sentence["text"] == text)
    assert shown == {"id": shown["id"], "text": text, "spans": [span(19, 23)]}
    (saved,) = read_answers(path).sentences
    assert (saved.text, saved.spans, saved.id) == (text, ((19, 23, "ALBUM"),), shown["id"])
    assert (saved.model, saved.types) == (None, ("ALBUM", "BAND"))
    assert done == {"answers": 1, "skips": len(asked) - 1}
    assert len(path.read_text().splitlines()) == 1


def test_the_limit_counts_labelled_sentences_even_without_names(review, path):
    replies = iter([None, [], None, None, []])
    done, asked = review(lambda _: next(replies), limit=2)
    assert done == {"answers": 2, "skips": 3}
    assert [s.text for s in read_answers(path).sentences] == [asked[1]["text"], asked[4]["text"]]


def test_no_sentence_is_asked_twice_even_after_a_failure(review, path):
    def fail_on_the_fourth(sentence):
        return 1 / 0 if len(read_answers(path).sentences) == 3 else accept(sentence)

    with pytest.raises(ZeroDivisionError):
        review(fail_on_the_fourth)
    first = [sentence.text for sentence in read_answers(path).sentences]
    texts = first + [sentence["text"] for sentence in review(accept)[1]]
    assert len(first) == 3
    assert len(texts) == len(set(texts)) > len(GUESTS)


def test_the_chooser_learns_after_each_round_of_labelled_sentences(review, monkeypatch):
    known, ranked = [], asking_sentences.SentenceChooser.ranked

    def spy(self, answers, asked):
        known.append(len(answers.sentences))
        return ranked(self, answers, asked)

    monkeypatch.setattr(asking_sentences.SentenceChooser, "ranked", spy)
    replies = iter([None] * 3 + [[]] * ROUND + [None] * 3 + [[]] * ROUND)
    assert review(lambda _: next(replies), limit=2 * ROUND)[0]["answers"] == 2 * ROUND
    assert known == [0, ROUND]


def test_spans_are_trimmed_and_sorted_and_may_come_from_numpy():
    given = [span(np.int64(8), np.int64(13)) | {"score": 0.9}, span(0, 5), span(0, 4)]
    assert checked_spans(iter(given), "Muse and Blur", ["BAND"]) == (
        (0, 4, "BAND"),
        (9, 13, "BAND"),
    )


@pytest.mark.parametrize(
    "reply, message",
    [
        ("BAND", "Return None to skip, or a list"),
        ({"spans": []}, "Return None to skip, or a list"),
        (False, "Return None to skip, or a list"),
        ([(0, 4, "BAND")], "Make each span a dict"),
        ([{"start": 0, "end": 4}], "Make each span a dict"),
        ([span(0, 14)], "offsets 0 and 14.* <= 13"),
        ([span(-4, 13)], "offsets -4 and 13"),
        ([span(4, 4)], "offsets 4 and 4"),
        ([span("0", 4)], "offsets '0' and 4"),
        ([span(0, 4, "band")], "label 'band'. Return one of ALBUM, BAND"),
        ([span(0, 4, None)], "label None"),
        ([span(4, 5)], "only spaces"),
        ([span(0, 13), span(9, 13)], "'Muse and Blur' .BAND. and 'Blur' .BAND., which overlap"),
        ([span(0, 4), span(0, 4, "ALBUM")], "which overlap"),
    ],
)
def test_a_bad_reply_is_explained(reply, message):
    with pytest.raises(ConceptnerError, match=f"For 'Muse and Blur', .*{message}.*saved"):
        checked_spans(reply, "Muse and Blur", ["ALBUM", "BAND"])


@pytest.mark.parametrize(
    "options, message",
    [
        ({"annotate": "accept"}, "Give a function"),
        ({"annotate": accept, "ask": accept}, "either `ask` or `annotate`"),
        ({"annotate": accept, "tagger": "other"}, "either `annotate` or `tagger`"),
        ({"ask": accept, "sentences": True}, "For sentences, give `annotate`"),
        ({"annotate": accept, "map": {"A": "B"}}, "`map` renames the labels of `tagger`"),
        ({"annotate": accept, "port": 8000}, "are for the page"),
    ],
)
def test_bad_options_are_explained(repository, path, options, message):
    with pytest.raises(ConceptnerError, match=message):
        spacy_conceptner.review(reviews.tagger(reviews.TAGS), repository, answers=path, **options)
