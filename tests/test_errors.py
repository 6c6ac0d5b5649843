import pickle

import pytest
from helpers.in_process import run_here

import spacy_conceptner
from spacy_conceptner import ConceptnerError, ConceptnerWarning
from spacy_conceptner.errors import naming, warn

KEYWORDS = ["parser", "text_field", "teacher_words", "map", "output", "skip_bad"]


@pytest.mark.parametrize(
    ("written", "shown"),
    [
        ("Name it with --text-field.", "Name it with `text_field`."),
        ("Use --parser none, or not.", "Use parser='none', or not."),
        ("Give --text-field data.title,body", "Give text_field='data.title,body'"),
        ("Give --text-field 'my title,body'", "Give text_field='my title,body'"),
        ("Give no --teacher-words 0.", "Give no teacher_words=0."),
        ("As in --map GPE=LOC.", "As in map={'GPE': 'LOC'}."),
        ("--skip-bad skips them. Leave --map out.", "`skip_bad` skips them. Leave `map` out."),
        ("Run `conceptner ingest A --output B`.", None),
        ("See a--map and --other.", None),
        ("Here --map renames and joins labels.", "Here `map` renames and joins labels."),
    ],
)
def test_a_warning_names_the_keyword(written, shown):
    with pytest.warns(ConceptnerWarning) as caught, naming(KEYWORDS):
        warn(written)
    assert str(caught[0].message) == (shown or written)


def test_python_names_the_keyword_and_a_command_the_flag():
    with pytest.raises(ConceptnerError, match="^`input_format` is 'odd'"):
        spacy_conceptner.tag("model", "a.txt", input_format="odd")
    assert "--input-format is 'odd'" in run_here("tag", "model", "a.txt", "--input-format=odd")


def test_a_function_can_be_pickled():
    assert pickle.loads(pickle.dumps(spacy_conceptner.tag)) is spacy_conceptner.tag
