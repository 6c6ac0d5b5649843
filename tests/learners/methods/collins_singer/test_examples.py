import pytest
from helpers.mentions import ENGLISH, read

from spacy_conceptner.text.features.examples import spelling_features
from spacy_conceptner.text.features.mentions import examples


@pytest.mark.parametrize(
    ("name", "features"),
    [
        ("Robert Jordan", "full-string=Robert_Jordan contains(Robert) contains(Jordan)"),
        (
            "Steptoe & Johnson",
            "full-string=Steptoe_&_Johnson contains(Steptoe) contains(&) contains(Johnson) "
            "nonalpha=&",
        ),
        ("A.T.&T.", "full-string=A.T.&T. nonalpha=..&."),
        ("IBM", "full-string=IBM allcap1"),
        ("N.Y.", "full-string=N.Y. allcap2 nonalpha=.."),
        ("Bank of Japan", "full-string=Bank_of_Japan contains(Bank) contains(Japan)"),
    ],
)
def test_spelling_features_are_those_of_section_2_2(name, features):
    assert spelling_features(name, ENGLISH) == features.split()


@pytest.mark.parametrize("parsed", [True, False])
@pytest.mark.parametrize(
    ("text", "contexts"),
    [
        ("We met Maury Cooper, a vice president at the bank.", {"Maury Cooper": "president"}),
        ("The sewage plant in Georgia closed.", {"Georgia": "plant_in"}),
        ("The sewage plants in Georgia closed.", {"Georgia": None}),
        ("They arrived in Georgia.", {"Georgia": None}),
        ("They built a plant in Georgia's capital.", {"Georgia": None}),
        ("In Georgia, a man was arrested.", {"Georgia": None}),
    ],
)
def test_only_two_contexts_make_an_example(text, contexts, parsed, parser):
    found = examples(read(text, parser if parsed else None))
    assert {
        m.text: m.context[0].removeprefix("context=") if m.context else None for m in found
    } == (contexts)


def test_a_title_is_a_feature_but_no_part_of_the_name(parser):
    (mention,) = examples(read("We met Mr. Cooper, a lawyer.", parser))
    assert mention.text == "Cooper"
    assert mention.relations == ["full-string=Cooper", "contains(Mr)", "contains(Cooper)"]
    assert mention.context == ["context=lawyer", "context-type=appos"]
