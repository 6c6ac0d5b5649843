"""A corpus of a few dozen sentences teaches little, but no nonsense."""

import pytest
from helpers import toy

import spacy_conceptner

LANGUAGES = ["Rust", "Python", "Java", "Haskell", "Kotlin", "Scala", "Perl", "Zig"]
FRAMES = {
    "varied": ["Anna Berg likes {} a lot.", "They hired Tom Hill.", "I use {} daily."],
    "names first": ["{} is fast.", "{} is fun.", "{} won."],
}
TEXTS = {
    "She said that Rust is hard, and went home.": ["Rust"],
    "He said that Rust": ["Rust"],
    "he went home": [],
    "the dog said that nothing works and 200 people went home": [],
}


@pytest.mark.filterwarnings("ignore::spacy_conceptner.ConceptnerWarning")
@pytest.mark.parametrize(
    "others", [["numpy", "pandas"], ["Ruby on Rails", "scikit learn"]], ids=str
)
@pytest.mark.parametrize("frames", FRAMES.values(), ids=FRAMES)
def test_ordinary_words_stay_outside_names(frames, others):
    names = [*LANGUAGES, *others]
    texts = [frames[n % 3].format(names[n % 10]) for n in range(27)]
    nlp = spacy_conceptner.train(texts, {"LANG": {"names": names}}, parser="none", workers=1)
    for left_out in [], ["concept_rules"]:
        docs = nlp.pipe(TEXTS, disable=left_out)
        assert {doc.text: [name for name, _ in toy.entities(doc)] for doc in docs} == TEXTS
