import pytest

from spacy_conceptner.learners.hmm.features import FEATURES, token_feature

EXAMPLES = {
    "twoDigitNum": "90",
    "fourDigitNum": "1990",
    "containsDigitAndAlpha": "A8956-67",
    "containsDigitAndDash": "09-96",
    "containsDigitAndSlash": "11/9/89",
    "containsDigitAndComma": "23,000.00",
    "containsDigitAndPeriod": "1.00",
    "otherNum": "456789",
    "allCaps": "BBN",
    "capPeriod": "M.",
    "initCap": "Sally",
    "lowerCase": "can",
    "other": ",",
}


def test_the_papers_features_in_its_order():
    assert [token_feature(word) for word in EXAMPLES.values()] == [*EXAMPLES] == [*FEATURES]


@pytest.mark.parametrize(
    ("word", "feature"),
    [("Émile", "initCap"), ("ООН", "allCaps"), ("東京", "other"), ("\n", "other")],
)
def test_beyond_ascii_letters(word, feature):
    assert token_feature(word) == feature
