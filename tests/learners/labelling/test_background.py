import pytest

from spacy_conceptner.formats.seeds.reading import read_seeds
from spacy_conceptner.learners.labelling.train.background import with_background


@pytest.mark.parametrize(
    ("seeds", "owner"),
    [
        ({"CITY": ["city"]}, "OTHER:place"),
        ({"CITY": ["city", "town", "village"]}, "OTHER:place"),
        ({"SPOT": ["country", "village", "province", "river"]}, "SPOT"),
        ({"LOC": ["city"]}, "LOC"),
        ({"country": ["country", "nation"], "LOC": ["city", "region"]}, "LOC"),
    ],
)
def test_the_rest_of_a_kind_goes_to_the_type_that_spans_it(seeds, owner):
    assert with_background(read_seeds(seeds), "en").concepts["island"] == owner


def test_a_seed_stays_with_its_type_and_gives_that_a_kind():
    found = with_background(
        read_seeds({"band": ["band"], "ORG": ["company"], "SHIP": ["ship"]}), "en"
    )
    assert [found.concepts[noun] for noun in ("band", "club", "ship")] == ["band", "ORG", "SHIP"]
    assert [found.kinds[label] for label in ("band", "SHIP")] == ["organisation", "thing"]
