import pytest

from spacy_conceptner.tools.review.chat.offsets import spans_of


def marked(text, *names):
    spans, _ = spans_of([(name, "X") for name in names], text)
    for start, end, _ in reversed(spans):
        text = f"{text[:start]}[{text[start:end]}]{text[end:]}"
    return text


@pytest.mark.parametrize(
    "expected, names",
    [
        ("[Muse] left the Museum, and [Muse]'s fans amuse.", ["Muse"]),
        ("[York] is not [New York].", ["York", "New York"]),
        ("[C], [C++] and [.NET], not ASP.NETX or CSS.", ["C", "C++", ".NET"]),
        ("[Blur] will blur it.", ["Blur"]),
        ("[BLUR] IS BACK", ["Blur"]),
        ("[O'Neil] met [Zoë] in [New York].", ["O’Neil", "Zoe\u0308", " New\xa0 York"]),
        ("R2 is not R22, and a.b is not [a+b].", ["R", "a+b"]),
        ("Dün [Ankara]'da kaldı.", ["Ankara"]),
        ("他从[北京]到[北京大学]用[iPhone]了", ["北京", "北京大学", "iPhone"]),
        ("[インド]とインドネシア", ["インド"]),
        ("[ソニー]グループ", ["ソニー"]),
        ("[한국]은 대한국민", ["한국"]),
        ("เขาไป[เชียงใหม่]วันนี้", ["เชียงใหม่"]),
        ("[भारत] और भारतीय", ["भारत"]),
        ("सीताराम और [राम]", ["राम"]),
        ("Nothing here.", ["", " "]),
    ],
)
def test_all_whole_words_are_found_and_the_longest_name_wins(expected, names):
    assert marked(expected.replace("[", "").replace("]", ""), *names) == expected


def test_only_names_that_stand_nowhere_are_absent():
    names = [("York", "A"), ("New York", "B"), ("Oslo", "A"), ("Muse", "A")]
    assert spans_of(names, "A New York Museum") == ([(2, 10, "B")], ["Oslo", "Muse"])


def test_a_name_with_two_senses_gets_them_in_order():
    spans, _ = spans_of([("Paris", "PER"), ("Paris", "LOC")], "Paris left Paris")
    assert spans == [(0, 5, "PER"), (11, 16, "LOC")]
    assert spans_of([("Paris", "PER"), ("Paris", "LOC")], "Paris")[0] == [(0, 5, "PER")]
