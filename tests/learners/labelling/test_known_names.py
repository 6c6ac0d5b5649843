import pickle

import pytest
from helpers.mentions import ENGLISH
from hypothesis import given
from hypothesis import strategies as st

from spacy_conceptner.learners.labelling.deciding import decided_labels
from spacy_conceptner.learners.labelling.known_names import KnownName, KnownNames, key_of
from spacy_conceptner.learners.labelling.labeller import Label
from spacy_conceptner.learners.labelling.overrides import Overrides
from spacy_conceptner.text.document import Document
from spacy_conceptner.text.lexicon import Lexicon


def document(marked):
    """Tokens are parted by a space, or by "|" where the text has none."""
    runs = [run.split("|") for run in marked.split(" ")]
    spaces = [i == len(run) - 1 for run in runs for i in range(len(run))]
    return Document([word for run in runs for word in run], spaces)


def found(names, marked):
    known, text = KnownNames(KnownName(name, "X") for name in names), document(marked)
    return [text.text(start, end) for start, end, _ in known.find(text.words, text.spaces)]


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        ("PL/SQL", "in PL|/|SQL or PL/SQL or PL / SQL", ["PL/SQL", "PL/SQL", "PL / SQL"]),
        ("Don't Go", "hear Do|n't Go now", ["Don't Go"]),
        ("3ds Max", "in 3|ds Max", ["3ds Max"]),
        ("St. John’s", "at St. John|'s", ["St. John's"]),
        ("北京大学", "在|北京|大学|和|北|京|大|学", ["北京大学", "北京大学"]),
        ("Plan B", "on Plan B. and Plan B|.", ["Plan B.", "Plan B"]),
        (".NET", "a loss|. NET income in .|NET", [".NET"]),
        ("Iran", "I ran to Iranian towns", []),
        ("New York", "New \n York", []),
        ("Gießen", "in GIESSEN or gießen", ["GIESSEN"]),
        ("Ruby on Rails", "Ruby On Rails or ruby on rails", ["Ruby On Rails"]),
        ("Us", "US or Us or us", ["Us"]),
        ("big data", "Big Data or BIG data or big data", ["Big Data", "BIG data", "big data"]),
    ],
)
def test_a_name_is_found_however_it_is_cut(name, text, expected):
    assert found([name], text) == expected


def test_the_longest_name_wins():
    names = ["Ruby", "Ruby on Rails", "Rails"]
    assert found(names, "Ruby on Rails or Ruby on") == ["Ruby on Rails", "Ruby"]


def test_the_closest_spelling_and_the_surer_entry_count():
    known = KnownNames([KnownName("Nice", "LOC"), KnownName("NICE", "ORG", 0.5)])
    assert [match.name.label for match in known.find(["Nice", "NICE"])] == ["LOC", "ORG"]
    known.add(KnownName("Nice", "PER", 0.9))
    known.add(KnownName("NICE", "OTHER", 0.9))
    known.add(KnownName("Oslo", "LOC"))
    for copy in (known, pickle.loads(pickle.dumps(known)), KnownNames.from_dict(known.to_dict())):
        labels = [match.name.label for match in copy.find(["Nice", "NICE", "Oslo"])]
        assert labels == ["LOC", "OTHER", "LOC"]


WORDS = st.lists(st.sampled_from(["a", "b", "ab", "-", "京", "1"]), min_size=1, max_size=6)


@given(st.lists(WORDS.map("".join) | WORDS.map(" ".join), max_size=8), WORDS, st.data())
def test_it_agrees_with_trying_every_span(names, words, data):
    text = Document(words, [data.draw(st.booleans()) for _ in words])
    keys, ends = set(map(key_of, names)), range(len(words) + 1)
    expected = [(a, b) for a in ends for b in ends if a < b and key_of(text.text(a, b)) in keys]
    known = KnownNames(KnownName(name, "X") for name in names)
    assert [match[:2] for match in known.find_all(text.words, text.spaces)] == expected


@pytest.mark.parametrize(
    ("text", "labels", "expected"),
    [
        ("we use Go daily", [], [(2, 3, "TECH")]),
        ("Go quickly to our page", [(0, 1, "PER")], []),
        ("Go is fast", [], [(0, 1, "TECH")]),
        ("Go developers", [], []),
        ("Go developers", [(0, 1, "PER")], [(0, 1, "TECH")]),
        ("Where To Go Next", [], []),
        ("in Go Mobile", [(1, 3, "APP")], [(1, 3, "APP")]),
        ("a Senior Perl Developer", [(1, 4, "OTHER:word")], [(2, 3, "TECH")]),
        ("by Ann Perl", [(1, 3, "OTHER:person")], [(1, 3, "OTHER:person")]),
        ("in Perl Weekly", [(1, 3, None)], [(1, 2, "TECH")]),
        ("in Perl PL / SQL", [(1, 3, "APP"), (4, 5, "APP")], [(1, 2, "TECH"), (2, 5, "TECH")]),
    ],
)
def test_known_names_meet_a_taggers_names(text, labels, expected):
    names = [
        KnownName("Go", "TECH", 1, True),
        KnownName("Perl", "TECH"),
        KnownName("PL/SQL", "TECH"),
    ]
    text = document(text)
    overrides = Overrides(KnownNames(names))
    lexicon = Lexicon(ENGLISH, ordinary=frozenset({"senior", "developer"}))
    assert decided_labels(text, [Label(*each) for each in labels], overrides, lexicon) == expected
