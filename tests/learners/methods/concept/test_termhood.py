"""Which phrases in lower case are used as names."""

import pytest
from helpers.mentions import ENGLISH, read

from spacy_conceptner.learners.methods.concept.settings import DEFAULTS
from spacy_conceptner.learners.methods.concept.termhood import is_used_as_name
from spacy_conceptner.text.features.mentions import KINDS


@pytest.mark.parametrize(
    ("text", "phrase", "is_name"),
    [
        ("They gave him zelomycin.", "zelomycin", True),
        ("They tried the simplex method.", "simplex method", True),
        ("They tried popular methods.", "popular methods", False),
        ("They paid for research.", "research", False),
        ("They saw the extraction of oil.", "extraction", False),
        ("They played folk music.", "music", False),
        ("They played jazz, rock and soul.", "rock", True),
    ],
)
def test_how_a_phrase_stands_tells_a_name_from_a_plain_noun(text, phrase, is_name, parser):
    (term,) = [m for m in KINDS["phrases"](read(text, parser)) if m.text == phrase]
    assert is_used_as_name(term, 1, 0.99, {"method"}, ENGLISH, DEFAULTS) == is_name
