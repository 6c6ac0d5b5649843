"""What the text says of a name beyond the paper's five relations."""

import pytest
from helpers.mentions import LEXICON, read

from spacy_conceptner.text.features.mentions import KINDS
from spacy_conceptner.text.features.spelling import span_spelling


def evidence(text, name, parser=None):
    (mention,) = [m for m in KINDS["spans"](read(text, parser)) if m.text == name]
    return {*mention.relations, *mention.context}


@pytest.mark.parametrize("parsed", [False, True])
@pytest.mark.parametrize(
    ("text", "feature"),
    [
        ("They heard bands such as Zolim, Fenmo and Karu.", "Among(band)"),
        ("They heard Zolim (1990), Fenmo (1992) and Karu (1995).", "With(ZOLIM)"),
        ("They heard Karu and other bands.", "IsA(band)"),
        ("They sell a tool called Karu.", "IsA(tool)"),
        ("They sell Karu (software) there.", "IsA(software)"),
        ("They bought the Karu 2.1 software.", "Modifies(software)"),
        ("They left Karu University.", "Head(university)"),
    ],
)
def test_evidence(text, feature, parsed, parser):
    name = "Karu University" if "University" in text else "Karu"
    assert feature in evidence(text, name, parser if parsed else None)


@pytest.mark.parametrize(
    ("text", "start"),
    [
        ("They live in Zolim, Karu.", "With("),
        ("They wrote a Karu library.", "Modifies("),
        ("They sell the Karu libraries.", "Modifies("),
        ("They used the software (Zolim, Fenmo, Gal, Karu).", ("With(", "IsA(", "Among(")),
    ],
)
def test_what_only_looks_like_evidence(text, start, parser):
    assert not [feature for feature in evidence(text, "Karu", parser) if feature.startswith(start)]


@pytest.mark.parametrize(
    ("text", "short", "name"),
    [
        ("They met Karu Zolim and liked Karu.", "Karu", "Karu Zolim"),
        ("They met John Zolim, John Fenmo and then John.", "John", "John Zolim"),
        ("They flew a Karu F-16 Zolim and liked the Zolim.", "Zolim", "Karu F-16 Zolim"),
        ("They flew a Karu F-16 Zolim and liked the Karu F-16.", "Karu F-16", "Karu F-16 Zolim"),
        ("They flew a Karu A380 and praised Karu.", "Karu", "Karu"),
        ("They sell Karu Zolim, buy Karu Fenmo and praise Karu.", "Karu", "Karu"),
    ],
)
def test_a_short_form_is_pooled_with_its_name_and_a_maker_is_not(text, short, name):
    assert {m.name for m in KINDS["spans"](read(text)) if m.text == short} == {name}


def test_a_model_is_spelt_like_its_series_and_not_like_its_maker():
    maker, one, other = (set(span_spelling(n, LEXICON)) for n in ("Karu", "Karu 747", "Karu A3"))
    assert "Series(karu)" in one & other
    assert not [feature for feature in maker & one if "(ka" in feature]
