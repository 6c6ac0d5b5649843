"""What `train --answers` learns from labelled sentences, with no teacher."""

import pytest
from helpers import world
from helpers.repositories import ingest_texts
from helpers.world import LABELS, NAMES, TEXTS, entities

import spacy_conceptner
from spacy_conceptner import ConceptnerWarning
from spacy_conceptner.formats.answers import Answer, AnswersFile, LabelledSentence
from spacy_conceptner.pipeline.packaging.card import format_card

pytestmark = pytest.mark.filterwarnings("ignore:These seeds never occur")
SEEDS = {label: {"concepts": world.SEEDS[label], "names": NAMES[label][:3]} for label in NAMES}


def labelled(record, **fields):
    spans = tuple((span["start"], span["end"], span["label"]) for span in record["spans"])
    return LabelledSentence(record["text"], spans, **fields)


@pytest.fixture(scope="module")
def train(tmp_path_factory):
    repository = ingest_texts(TEXTS, tmp_path_factory.mktemp("world") / "repository").folder

    def run(entries, seeds=SEEDS, **options):
        AnswersFile(path := tmp_path_factory.mktemp("answers") / "answers.jsonl").append(entries)
        return spacy_conceptner.train(repository, seeds, answers=path, workers=1, **options)

    return run


def test_a_models_sentences_teach_their_names_everywhere(train):
    nlp = train([labelled(record, model="small") for record in world.records(each=1)])
    for name, label in LABELS.items():
        assert entities(nlp, f"We read about {name} again.") == [(name, label)]
    assert "90 sentences labelled by small" in format_card(nlp, "en_world", None, "")


def test_a_persons_slip_holds_in_its_sentence_and_spreads_no_further(train):
    records = world.records()
    retyped, dropped = (next(r for r in records if name in r["text"]) for name in ("Sony", "Peru"))
    retyped["spans"][0]["label"], dropped["spans"] = "COUNTRY", []
    nlp = train(map(labelled, records))
    assert entities(nlp, retyped["text"]) == [("Sony", "COUNTRY")]
    assert entities(nlp, dropped["text"]) == []
    for name in ("Sony", "Peru"):
        assert entities(nlp, f"Then we read about {name} again.") == [(name, LABELS[name])]


def test_the_later_of_a_sentence_and_an_answer_on_its_name_holds(train):
    records = world.records(each=1)
    nlp = train([Answer("Sony", "PERSON"), *map(labelled, records), Answer("Peru", "FIRM")])
    for name, label in {"Sony": "FIRM", "Peru": "FIRM"}.items():
        assert entities(nlp, next(r["text"] for r in records if name in r["text"])) == [
            (name, label)
        ]


def test_a_sentence_is_silent_on_the_types_that_it_does_not_label(train):
    records = world.records(each=1)
    for record in records:
        record["spans"] = [span for span in record["spans"] if span["label"] != "PERSON"]
    seeds = SEEDS | {"PERSON": {"concepts": ["man"], "names": NAMES["PERSON"][:20]}}
    nlp = train([labelled(record, types=("COUNTRY", "FIRM")) for record in records], seeds)
    for record in records[60:80]:
        assert [label for _, label in entities(nlp, record["text"])] == ["PERSON"]


def test_the_sample_for_quality_never_teaches(train):
    sample = LabelledSentence("We read about Zork again.", ((14, 18, "FIRM"),), sample=9.0)
    assert train([sample]).to_bytes() == train([]).to_bytes()


def test_names_of_a_type_that_the_seeds_lack_are_left_out(train):
    sentence = LabelledSentence("We read about Mars again.", ((14, 18, "PLANET"),))
    with pytest.warns(ConceptnerWarning, match="no type PLANET"):
        nlp = train([*map(labelled, world.records(each=1)), sentence])
    assert "PLANET" not in nlp.pipe_labels["bigram_hmm_ner"]
