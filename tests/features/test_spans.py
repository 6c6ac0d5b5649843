"""What the text says of a name beyond the paper's five relations."""

import pytest
from helpers.mentions import read

from spacy_conceptner.features.mentions import KINDS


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
