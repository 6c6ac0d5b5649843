"""Examples that contradict themselves draw a warning that says what was kept."""

import pytest
import spacy
import srsly

from spacy_conceptner import ConceptnerWarning
from spacy_conceptner.formats.records import GoldRecord
from spacy_conceptner.learners.training.example_files import read_examples
from spacy_conceptner.learners.training.examples import names_of, tokenized

TEXT = "The Kinks toured New York"


def read(folder, *spans):
    srsly.write_jsonl(folder / "gold.jsonl", [{"text": TEXT, "spans": own} for own in spans])
    return [record.spans for record in read_examples([str(folder / "gold.jsonl")])]


def test_the_longer_of_two_spans_is_kept(tmp_path):
    with pytest.warns(ConceptnerWarning, match=r'"The Kinks" \(BAND\), not "Kinks" \(BAND\)'):
        assert read(tmp_path, [[4, 9, "BAND"], [0, 9, "BAND"]]) == [[(0, 9, "BAND")]]


def test_the_later_of_two_labels_is_kept_and_both_lines_are_named(tmp_path):
    with pytest.warns(ConceptnerWarning, match=r"ALBUM\) of gold.jsonl:2, not .* of gold.jsonl:1"):
        assert read(tmp_path, [[0, 9, "BAND"]], [[0, 9, "ALBUM"]]) == [[(0, 9, "ALBUM")]]


def test_records_of_one_text_that_agree_are_merged_in_silence(tmp_path):
    band, city = (0, 9, "BAND"), (17, 25, "CITY")
    assert read(tmp_path, [band], [city], [band]) == [[band, city]]


def test_a_span_that_begins_inside_a_word_teaches_nothing():
    records = [GoldRecord("a", TEXT, [(5, 9, "BAND"), (17, 25, "CITY")])]
    with pytest.warns(ConceptnerWarning, match='"inks" in a. The other spans were kept'):
        assert tokenized(records, spacy.blank("en")).labels == [(1, 2, None), (3, 5, "CITY")]
    assert names_of(records) == {"CITY": ["New York"]}
