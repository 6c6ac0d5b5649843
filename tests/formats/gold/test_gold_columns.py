"""Gold with a token a line."""

import csv
import io
import json
import re

import pytest
from helpers.documents import workbook
from helpers.in_process import run_here

from spacy_conceptner import ConceptnerError, ConceptnerWarning
from spacy_conceptner.formats.gold.reading import read_gold
from spacy_conceptner.formats.records import ReadOptions

SENTENCES = [
    [
        ("#Ida", "B-PER", "O"),
        ("joined", "O", "O"),
        ("Bank", "B-ORG", "O"),
        ("Oslo", "I-ORG", "B-LOC"),
    ],
    [("NA", "O", "O"), (",", "O", "O"), ('"', "O", "O"), ("12", "O", "O"), ("Riga", "B-LOC", "O")],
]
GOLD = [
    ("#Ida joined Bank Oslo", [(0, 4, "PER"), (12, 21, "ORG")]),
    ('NA , " 12 Riga', [(10, 14, "LOC")]),
]


def lines(layout):
    return "\n".join(
        "".join(
            layout.format(s=s, n=n, word=word, tag=tag, inner=inner, bare=tag[2:] or "O") + "\n"
            for n, (word, tag, inner) in enumerate(sentence, 1)
        )
        for s, sentence in enumerate(SENTENCES)
    )


@pytest.fixture
def gold(tmp_path):
    def gold(name, data, **options):
        (tmp_path / name).write_bytes(data.encode() if isinstance(data, str) else data)
        return [record[1:] for record in read_gold(tmp_path / name, ReadOptions(**options))]

    return gold


@pytest.mark.parametrize(
    "layout",
    [
        "{tag}\t{word}",
        "{word} {bare}",
        "{word} NN {bare}",
        "{word} NN B-NP {tag}",
        "{word}\t\t{tag}\t",
        "t{n}\t{word}\t{tag}",
    ],
)
def test_columns_are_chosen_by_their_content(gold, layout):
    assert gold("a.txt", "# from: notes\n" + lines(layout)) == GOLD


@pytest.mark.parametrize(
    ("layout", "taken"),
    [
        ("{n}\t{word}\t{tag}\t{inner}", (2, 3)),
        ("{word} {inner} {tag}", (1, 3)),
        ("{s}\t{n}\t{word}\t{tag}", (3, 4)),
        ("news/tribune {s} {n} {word} NN {tag}", (4, 6)),
    ],
)
def test_a_real_choice_is_told(gold, layout, taken):
    told = "words were taken from column {} and the tags from column {}".format(*taken)
    with pytest.warns(ConceptnerWarning, match=told):
        assert gold("a.tsv", "#\tsource\t[2020]\n" + lines(layout)) == GOLD


def test_the_advice_names_the_other_column(gold, order_model, tmp_path):
    data = lines("{n}\t{word}\t{tag}\t{inner}")
    with pytest.warns(ConceptnerWarning) as caught:
        gold("a.tsv", data)
    advised = re.search(r"--columns (\S+)", str(caught[0].message))[1]
    assert gold("a.tsv", data, columns=tuple(advised.split(",")))[0][1] == [(17, 21, "LOC")]
    printed = run_here("evaluate", order_model, tmp_path / "a.tsv", "--columns", advised, "--json")
    assert list(json.loads(printed)["labels"]) == ["LOC"]
    with pytest.raises(ConceptnerError, match="--columns is 2,9, and the file has 4 columns"):
        gold("a.tsv", data, columns=("2", "9"))


@pytest.mark.parametrize("delimiter", ",;")
@pytest.mark.parametrize("numbered", ["first row", "every row", "never"])
def test_a_token_a_row(gold, delimiter, numbered):
    rows = [["Tokens of May"], ["Sentence #", "Word", "POS", "Tag"]]
    for s, sentence in enumerate(SENTENCES):
        for n, (word, tag, _) in enumerate(sentence):
            has_id = numbered == "every row" or (numbered == "first row" and not n)
            rows.append([f"Sentence: {s}" * has_id, word, "NN", tag])
        rows += [[""] * 4] * (numbered == "never")
    csv.writer(out := io.StringIO(), delimiter=delimiter).writerows(rows)
    assert gold("a.csv", out.getvalue()) == gold("a.xlsx", workbook(One=rows)) == GOLD
    assert gold("a.csv", out.getvalue(), columns=("word", "tag")) == GOLD


@pytest.mark.parametrize("blank", [" \tI-X", "\tI-X", "\xa0 I-X", " I-X"])
def test_a_blank_token_is_left_out(gold, blank):
    assert gold("a.conll", f"A\tB-X\n{blank}\nB\tI-X\nC\tO\n") == [("A B C", [(0, 3, "X")])]


@pytest.mark.parametrize(
    ("tags", "label"), [("B I O", "ENT"), ("X-B X-I O", "X"), ("B_X E_X O", "X"), ("X X O", "X")]
)
def test_other_ways_to_write_a_tag(gold, tags, label):
    data = "".join(f"{word} {tag}\n" for word, tag in zip("xyz", tags.split(), strict=True))
    assert gold("a.conll", data) == [("x y z", [(0, 3, label)])]


def test_cells_that_a_spreadsheet_quoted(gold):
    assert gold("a.tsv", '"Riga"\t"B-X"\n""""\t"O"\n') == [('Riga "', [(0, 4, "X")])]


def test_a_word_that_looks_like_a_tag_and_a_comment_inside_a_sentence(gold):
    assert gold("a.conll", "I\tO\n# page = 2\nU\tO\n") == [("I U", [])]


def test_the_header_decides_between_tag_columns(gold):
    with pytest.warns(ConceptnerWarning, match="tags from column 3"):
        assert gold("a.csv", "word,next-iob,tag\nto,B-X,O\nRiga,B-Y,B-X") == [
            ("to Riga", [(3, 7, "X")])
        ]


def test_tags_that_are_numbers_need_names(gold):
    with pytest.raises(ConceptnerError, match="a.tsv: the tags are numbers.* --tag-names"):
        gold("a.tsv", "Ida\t1\nleft\t0\n")
    assert gold("a.tsv", "Ida\t1\nleft\t0\n", tag_names=("O", "B-PER"))[0][1] == [(0, 3, "PER")]


@pytest.mark.parametrize("key", ["name=", "NE=", "NER=", ""])
def test_conllu(gold, key):
    rows = [
        ("1-2", "Ida's", "_"),
        ("1", "Ida", f"{key}B-PER"),
        ("2", "'s", "_"),
        ("2.1", "went", "_"),
        ("3-4", "im", "_"),
        ("3", "in", f"{key}O"),
        ("4", "dem", "_"),
        ("5", "New York", f"SpaceAfter=No|{key}U-LOC"),
        ("6", ".", "_"),
    ]
    sentence = "".join("\t".join([n, word, *"_" * 7, misc]) + "\n" for n, word, misc in rows)
    expected = ("Ida's in dem New York.", [(0, 3, "PER"), (13, 21, "LOC")])
    assert gold("a.conllu", f"# newdoc\n# text = O\n{sentence}\n" * 2) == [expected] * 2


def test_stanza_tags_a_contraction_and_not_its_words(tmp_path):
    rows = [
        ("1", "Banco", "ner=B-ORG"),
        ("2-3", "del", "start_char=6|ner=I-ORG"),
        *[("2", "de", "_"), ("3", "el", "_"), ("4", "Sur", "ner=E-ORG")],
        *[("5-6", "Ida's", "ner=S-PER"), ("5", "Ida", "_"), ("6", "'s", "_")],
        *[("7-8", "Bo's", "ner=O"), ("7", "Bo", "ner=S-PER"), ("8", "'s", "ner=O")],
    ]
    lines = ("\t".join([number, word, *"_" * 7, misc]) for number, word, misc in rows)
    (tmp_path / "a.conllu").write_text("\n".join(lines))
    ((_, text, spans),) = read_gold(tmp_path / "a.conllu")
    assert [text[start:end] for start, end, _ in spans] == ["Banco de el Sur", "Ida's", "Bo"]
