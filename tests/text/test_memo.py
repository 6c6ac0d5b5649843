from spacy_conceptner.text import memo
from spacy_conceptner.text.memo import Memo


def test_each_key_is_worked_out_once():
    asked = []
    lengths = Memo(lambda word: asked.append(word) or len(word))
    assert lengths.of(["a", "bb", "a"]) == [1, 2, 1]
    assert asked == ["a", "bb"]


def test_memory_stays_bounded(monkeypatch):
    monkeypatch.setattr(memo, "MAX_CACHED", 3)
    squares = Memo(lambda n: n * n)
    assert squares.of(range(10)) == [n * n for n in range(10)]
    assert len(squares) <= 3
