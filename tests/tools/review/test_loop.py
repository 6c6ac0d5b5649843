import pytest
from helpers import reviews
from helpers.repositories import ingest_texts

import spacy_conceptner
from spacy_conceptner import ConceptnerError
from spacy_conceptner.formats.answers import Answer, AnswersFile, read_answers


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    return reviews.music(tmp_path_factory.mktemp("loop"))


@pytest.fixture
def path(tmp_path):
    return tmp_path / "answers.jsonl"


@pytest.fixture
def review(repository, path):
    """Reviews with a function, and gives the questions that it was asked."""

    def run(reply, **options):
        asked = []

        def ask(question):
            asked.append(question)
            return reply(question)

        nlp = reviews.tagger(reviews.TAGS)
        spacy_conceptner.review(nlp, repository, answers=path, ask=ask, **options)
        return asked

    return run


def accept(question):
    return {"label": question["label"]}


def names_of(questions):
    return [question["name"] for question in questions]


def test_a_question_has_a_name_a_label_and_sentences_as_search_gives_them(review, repository):
    questions = {question["name"]: question for question in review(lambda _: None)}
    assert questions["Parklife"] == {
        "name": "Parklife",
        "label": "ALBUM",
        "sentences": spacy_conceptner.search(repository, "Parklife")["sentences"],
    }
    assert len({sentence["id"] for sentence in questions["Muse"]["sentences"]}) == 5


def test_frequent_names_come_first_and_untagged_ones_too(review):
    first = review(accept, limit=4)
    assert set(names_of(first)) == {"Muse", "Absolution", "Oasis", "Alice"}
    assert [question["label"] for question in first if question["name"] == "Oasis"] == [None]


def test_nothing_is_asked_twice_even_in_a_later_review(review):
    asked = names_of(review(accept, limit=4) + review(accept))
    assert len(asked) == len(set(asked))
    assert set(asked) >= set(reviews.TAGS)
    assert review(accept) == []


def test_skips_are_not_counted_and_come_last_the_next_time(review, path):
    replies = iter([None, None, {"label": None}, None, {"label": "BAND"}])
    asked = names_of(review(lambda _: next(replies), limit=2))
    assert [answer.name for answer in read_answers(path).labels] == [asked[2], asked[4]]
    assert set(names_of(review(accept))[-3:]) == {asked[0], asked[1], asked[3]}


def test_answers_change_the_next_proposals(review):
    def reply(question):
        return {"label": "BAND"} if question["name"] in reviews.BROTHERS else None

    proposed = [q["label"] for q in review(reply) if q["name"] in reviews.BROTHERS]
    assert (proposed[0], proposed[-1]) == ("ALBUM", "BAND")


def test_the_parts_of_a_mended_name_are_not_asked_about(review, path):
    def reply(question):
        is_part = question["name"] in ("Alice", "Chains")
        return {"label": "BAND", "name": " Alice  in Chains"} if is_part else None

    assert len({"Alice", "Chains"} & set(names_of(review(reply)))) == 1
    (answer,) = read_answers(path).labels
    assert (answer.mended, len(answer.seen)) == ("Alice in Chains", 3)


def test_each_answer_is_on_disk_before_the_next_question(review, path):
    stored = []

    def reply(question):
        stored.append(len(read_answers(path).labels))
        return accept(question)

    review(reply, limit=3)
    assert stored == [0, 1, 2]


def test_what_another_writer_answers_meanwhile_is_not_asked(review, path):
    def reply(_):
        AnswersFile(path).append([Answer("Pulp", "BAND")])

    assert "Pulp" not in names_of(review(reply))


@pytest.mark.parametrize(
    "lang, texts, tagged, missed",
    [
        ("tr", ["Dün Ankara ile Bursa arasında yol açıldı."], "Ankara", "Bursa"),
        ("ar", [f"زار الوزير في {c} اليوم." for c in ("دمشق", "بيروت", "عمان")], "دمشق", "بيروت"),
    ],
)
def test_untagged_names_are_found_in_other_languages(tmp_path, path, lang, texts, tagged, missed):
    texts = [*texts, *(f"{n} زار الوزير في اليوم." for n in range(9) if lang == "ar")]
    folder, asked = ingest_texts(texts, tmp_path / "repository", lang=lang).folder, []
    nlp = reviews.tagger({tagged: "LOC"}, lang)
    spacy_conceptner.review(nlp, folder, answers=path, ask=asked.append)
    assert any(missed in name for name in names_of(asked))


@pytest.mark.parametrize(
    "reply, message",
    [
        ("BAND", "Return None to skip, or a dict"),
        ({"label": "band"}, "Return one of ALBUM, BAND"),
        ({"label": "BAND", "name": " "}, "the right name's text"),
    ],
)
def test_a_bad_reply_is_explained(review, reply, message):
    with pytest.raises(ConceptnerError, match=message):
        review(lambda _: reply)


@pytest.mark.parametrize(
    "options, message",
    [
        ({"ask": "accept"}, "Give a function"),
        ({"chat_model": "small"}, "Give both `chat`"),
        ({"ask": accept, "limit": 0}, "whole number from 1"),
        ({"ask": accept, "port": 8000}, "are for the page"),
    ],
)
def test_bad_options_are_explained(repository, path, options, message):
    with pytest.raises(ConceptnerError, match=message):
        spacy_conceptner.review(reviews.tagger(reviews.TAGS), repository, answers=path, **options)


def test_another_file_is_not_taken_for_the_answers(review, path):
    path.write_text(seeds := "BAND: [band]\n")
    with pytest.raises(ConceptnerError, match="Line 1 of .* is not an answer"):
        review(accept)
    assert path.read_text() == seeds


def asked_about(texts, tags, folder, reply=lambda _: None):
    repository, asked = ingest_texts(texts, folder / "repository").folder, []

    def ask(question):
        asked.append(question["name"])
        return reply(question)

    nlp = reviews.tagger(tags)
    spacy_conceptner.review(nlp, repository, answers=folder / "answers.jsonl", ask=ask)
    return asked


def test_a_frequent_name_that_is_surely_of_no_type_can_wait(tmp_path):
    words = [f"{a}{b}{c}" for a in "bcdfg" for b in "aeiou" for c in ("lk", "rn", "mp")]
    texts = [f"A {word} left {word.title()}ia {word} for Asia by {word}." for word in words]
    asked = asked_about([*texts, "We saw Muse play."], {"Muse": "BAND"}, tmp_path)
    assert asked[0] == "Muse"
    assert "Asia" in asked


def test_another_spelling_of_an_answered_name_can_wait(tmp_path):
    texts = [f"We {verb} INXS and then Inxs." for verb in reviews.HEARING] + ["We saw Muse play."]
    tags = dict.fromkeys(["INXS", "Inxs", "Muse"], "BAND")
    assert asked_about(texts, tags, tmp_path, accept)[1] == "Muse"


def test_a_kept_teacher_does_not_read_the_corpus(repository, path):
    nlp, asked = reviews.tagger(reviews.TAGS), []
    nlp.disable_pipe("entity_ruler")
    nlp.add_pipe("teacher_ner")  # untrained, so it fails if it runs
    spacy_conceptner.review(nlp, repository, answers=path, ask=asked.append)
    assert set(names_of(asked)) >= set(reviews.TAGS)
    assert nlp.pipe_names == ["teacher_ner"]
