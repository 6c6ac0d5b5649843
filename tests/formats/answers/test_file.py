import errno
import json
import os
from concurrent.futures import ThreadPoolExecutor

import pytest

from spacy_conceptner import ConceptnerError, ConceptnerWarning
from spacy_conceptner.formats.answers import (
    Answer,
    AnswersFile,
    Grouping,
    LabelledSentence,
    Sentence,
    Skip,
    is_answers_file,
    read_answers,
)

MUSE, BLUR = Answer("Muse", "BAND"), Answer("Blur", None)
PHOTO = Sentence("", "Blur", " the\u2028photo.")


@pytest.fixture
def path(tmp_path):
    return tmp_path / "answers.jsonl"


def test_every_kind_of_entry_comes_back(path):
    entries = [
        Answer("Alice", "BAND", mended="Alice in Chains", seen=(PHOTO,)),
        Answer("Blur", None, sentence=PHOTO),
        Answer("فيروز", "SINGER", model="small"),
        Grouping("Postgres", "PostgreSQL"),
        Grouping("PG", None),
        Skip("Two  spaces\tand a tab.", model="small"),
        Answer("Italy", None, types=("BAND",)),
        LabelledSentence("Oh,  Muse", ((5, 9, "BAND"),), "7", "small", ("BAND",), 12.5),
    ]
    AnswersFile(path).append(entries)
    answers = read_answers(path)
    assert answers.history() == entries
    assert answers.groupings == [("Postgres", "PostgreSQL"), ("PG", None)]
    assert "فيروز" in path.read_text("utf-8")


@pytest.mark.parametrize(
    "last",
    [
        Answer("Björk", None, seen=(PHOTO,)),
        LabelledSentence('"Björk"\x01', ((1, 6, "SINGER"),), sample=1.5e-7),
    ],
)
def test_a_kill_at_any_byte_loses_only_that_line(path, last):
    AnswersFile(path).append([MUSE, last])
    whole = path.read_bytes()
    for end in range(whole.index(b"\n") + 2, len(whole) - 1):
        path.write_bytes(whole[:end])
        with pytest.warns(ConceptnerWarning, match="cut off"):
            file = AnswersFile(path)
        file.append([BLUR])
        assert read_answers(path).labels == [MUSE, BLUR]


def test_two_writers_lose_nothing_and_see_each_other(path):
    files = [AnswersFile(path), AnswersFile(path)]

    def write(number):
        for i in range(30):
            files[number].append([Answer(f"Band {number} {i}", "BAND")])

    with ThreadPoolExecutor(2) as pool:
        list(pool.map(write, range(2)))
    for file in files:
        file.refresh()
    assert files[0].answers.labels == files[1].answers.labels == read_answers(path).labels
    assert len(files[0].answers.labels) == 60


def test_a_file_saved_by_an_editor_meanwhile_is_read_again(path):
    file = AnswersFile(path)
    file.append([MUSE])
    path.write_bytes('\ufeff\r\n{"label": "BAND", "name": " Pulp  "}'.encode())
    assert file.append([BLUR])
    assert file.answers.labels == read_answers(path).labels == [Answer("Pulp", "BAND"), BLUR]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_a_file_written_by_hand_is_read_and_added_to(path, encoding, line_end):
    lines = ['{"name": "Björk", "label": "SINGER"}', '{"name": "Muse", "label": "BAND"}', ""]
    path.write_bytes(written := line_end.join(lines).encode(encoding))
    assert read_answers(path).labels == [Answer("Björk", "SINGER"), MUSE]
    assert path.read_bytes() == written and is_answers_file(path)
    assert not AnswersFile(path).append([Answer("فيروز", "SINGER")])
    assert [answer.name for answer in read_answers(path).labels] == ["Björk", "Muse", "فيروز"]


@pytest.mark.parametrize(
    "encoding, name", [("cp1252", "Björk"), ("shift_jis", "東京"), ("cp1251", "Казань")]
)
def test_bytes_in_a_code_page_are_never_rewritten(path, encoding, name):
    path.write_bytes(written := f'{{"name": "{name}", "label": "LOC"}}\r\n'.encode(encoding))
    with pytest.warns(ConceptnerWarning, match="not in UTF-8"):
        file = AnswersFile(path)
    file.append([Answer("فيروز", "SINGER")])
    assert path.read_bytes().startswith(written)
    with pytest.warns(ConceptnerWarning, match="not in UTF-8"):
        assert read_answers(path).labels == file.answers.labels
    assert json.loads(path.read_text(encoding).splitlines()[1])["name"] == "فيروز"


@pytest.mark.filterwarnings("ignore:flock not supported")  # filelock has its own way round one
@pytest.mark.parametrize("code", [errno.ENOSYS, errno.ENOLCK, errno.EOPNOTSUPP])
def test_a_drive_without_locks_takes_answers(path, monkeypatch, code):
    def refuse(*_):
        raise OSError(code, os.strerror(code))

    monkeypatch.setattr(pytest.importorskip("fcntl"), "flock", refuse)
    monkeypatch.setattr("spacy_conceptner.formats.answers.file.LOCK_SECONDS", 0.1)
    file = AnswersFile(path)
    file.append([MUSE])
    file.append([BLUR])
    assert read_answers(path).labels == [MUSE, BLUR]


def test_a_damaged_letter_is_refused_and_not_replaced(path):
    good = '{"name": "Björk Guðmundsdóttir", "label": "SINGER"}\n'.encode()
    path.write_bytes(good * 5 + b'{"name": "Bj\xf6rk", "label": null}\n')
    with pytest.raises(ConceptnerError, match="Line 6 of .*UTF-8"):
        read_answers(path)


@pytest.mark.parametrize(
    "line, cause",
    [
        ("Muse, BAND", "not JSON"),
        ('{"name": "Muse" "label": null}', "not JSON"),
        ('{"name": "Blur", "label": "BAND"},', "not JSON"),
        ('{"name": "Blur", "label": "BAND}', "not JSON"),
        (json.dumps({"text": "Muse", "spans": [{"start": 0, "end": 5, "label": "B"}]}), "inside"),
        (
            json.dumps({"text": "Muse", "spans": [{"start": 0, "end": 4, "label": "B"}] * 2}),
            "overl",
        ),
        (json.dumps(["Muse"]), "`name`"),
        (json.dumps({"name": "Muse"}), "`label`"),
        (json.dumps({"name": " ", "label": "BAND"}), "`name` is empty"),
        (json.dumps({"name": "Muse", "label": 3}), "`label` is empty or not a string"),
        (json.dumps({"name": "Muse", "label": None, "mend": "M"}), "unknown key `mend`"),
        (json.dumps({"name": "Muse", "label": None, "sentence": "A Muse"}), "three strings"),
        (json.dumps({"text": "Muse", "spans": [], "context": ["A "]}), "two strings"),
    ],
)
def test_a_bad_line_is_named_and_left_alone(path, line, cause):
    file = AnswersFile(path)
    file.append([MUSE])
    path.write_text(content := path.read_text() + line)
    with pytest.raises(ConceptnerError, match=f"Line 2 of .*{cause}"):
        file.append([BLUR])
    assert path.read_text() == content


def test_gold_is_not_taken_for_answers(path):
    path.write_text('{"text": "Muse", "spans": [{"start": 0, "end": 4, "label": "BAND"}]}')
    assert not is_answers_file(path)


def test_a_missing_file_is_not_taken_for_no_answers(path):
    with pytest.raises(ConceptnerError, match="There is no file"):
        read_answers(path)
