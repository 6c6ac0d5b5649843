"""Learning from labelled documents, with no teacher."""

from collections import Counter

import pytest
import spacy
import srsly
from helpers import world
from helpers.commands import conceptner
from helpers.world import TEXTS, entities

import spacy_conceptner
from spacy_conceptner import ConceptnerError, ConceptnerWarning
from spacy_conceptner.formats.records import GoldRecord
from spacy_conceptner.learners.proofreading.train import examples
from spacy_conceptner.learners.training.examples import tokenized
from spacy_conceptner.pipeline.packaging.card import format_card

pytestmark = pytest.mark.filterwarnings("ignore:These seeds never occur")
OPTIONS = {"parser": "none", "workers": 1}


@pytest.fixture
def gold(tmp_path):
    srsly.write_jsonl(tmp_path / "gold.jsonl", world.records(each=1))
    return tmp_path / "gold.jsonl"


def test_examples_need_no_seeds(gold):
    nlp = spacy_conceptner.train(TEXTS, examples=gold, **OPTIONS)
    assert set(nlp.pipe_labels["bigram_hmm_ner"]) == set(world.NAMES)
    for name, label in world.LABELS.items():
        assert entities(nlp, f"We read about {name} again.") == [(name, label)]
    assert "and from 90 labelled documents" in format_card(nlp, "en_world", None, "")


def test_a_label_that_the_seeds_lack_is_learned_with_a_warning(gold):
    seeds = {"COUNTRY": ["country"], "FIRM": ["company"]}
    with pytest.warns(ConceptnerWarning, match="labels that the seeds lack: PERSON"):
        nlp = spacy_conceptner.train(TEXTS, seeds, examples=gold, **OPTIONS)
    assert entities(nlp, "We read about Anna Smith again.") == [("Anna Smith", "PERSON")]


def test_examples_teach_boundaries(tmp_path):
    """These take the title into the name, which the first learner never does."""
    people = [f"Dr. {name}" for name in world.NAMES["PERSON"]]
    srsly.write_jsonl(tmp_path / "gold.jsonl", world.records(dict.fromkeys(people[:20], "PER")))
    texts = [record["text"] for record in world.records(dict.fromkeys(people, "PER"))]
    nlp = spacy_conceptner.train(texts, examples=tmp_path / "gold.jsonl", **OPTIONS)
    for name in people[20:]:
        assert entities(nlp, f"We read about {name} again.") == [(name, "PER")]


def test_the_command_takes_several_files_in_any_format(gold, tmp_path):
    (tmp_path / "more.conll").write_text("On O\nMars B-PLANET\n. O\n", "utf-8")
    (tmp_path / "texts.txt").write_text("\n".join(TEXTS), "utf-8")
    arguments = ["--examples", gold, "--examples", tmp_path / "more.conll", "--parser", "none"]
    run = conceptner("train", tmp_path / "texts.txt", *arguments, "--output", tmp_path / "model")
    assert "Examples: 91 documents" in run.stdout and "PLANET" in run.stdout


def test_examples_in_a_config(gold, tmp_path):
    (tmp_path / "texts.txt").write_text("\n".join(TEXTS), "utf-8")
    nlp = spacy.blank("en")
    nlp.add_pipe("bigram_hmm_ner")
    settings = {"corpus": str(tmp_path / "texts.txt"), "examples": str(gold)}
    nlp.config["initialize"]["components"]["bigram_hmm_ner"] = settings
    nlp.initialize()
    assert entities(nlp, "We read about Sony again.") == [("Sony", "FIRM")]


def test_a_name_inside_a_token_is_unsure_and_the_longer_of_two_stands():
    text = "Use  Windows10 in New York"
    spans = [(5, 12, "OS"), (22, 26, "CITY"), (17, 26, "CITY")]
    with pytest.warns(ConceptnerWarning, match='inside a token.*"Windows" in 2'):
        examples = tokenized(
            [GoldRecord(1, "Hi", []), GoldRecord(2, text, spans)], spacy.blank("en")
        )
    assert examples.labels == [(2, 3, None), (4, 6, "CITY")]


@pytest.mark.parametrize(
    ("given", "options", "message"),
    [
        ([{"text": "Hi", "spans": []}], {}, "label no name"),
        (world.records(each=1), {"method": "niu"}, "'niu' cannot use `examples`"),
    ],
)
def test_examples_that_cannot_be_used(given, options, message, tmp_path):
    srsly.write_jsonl(tmp_path / "gold.jsonl", given)
    with pytest.raises(ConceptnerError, match=message):
        spacy_conceptner.train(TEXTS, examples=tmp_path / "gold.jsonl", **OPTIONS, **options)


def test_examples_are_files_or_dicts_and_are_never_overwritten(gold):
    with pytest.raises(ConceptnerError, match="takes the path of labelled documents"):
        spacy_conceptner.train(TEXTS, examples=[spacy.blank("en")("A Doc.")], **OPTIONS)
    with pytest.raises(ConceptnerError, match="gold.jsonl"):
        spacy_conceptner.train(TEXTS, examples=gold, save_seeds=gold, **OPTIONS)


def test_a_type_with_hardly_any_example_is_rehearsed_from_the_corpus(monkeypatch):
    taught, real = Counter(), examples.fine_tuned

    def fine_tuned(proofreader, shown, seed):
        taught.update(label for *_, label in shown.labels if seed == 0)
        return real(proofreader, shown, seed)

    monkeypatch.setattr(examples, "fine_tuned", fine_tuned)
    seeds = {label: {"names": names} for label, names in world.NAMES.items()}
    shown = dict.fromkeys(world.NAMES["COUNTRY"][:10], "COUNTRY") | {"Sony": "FIRM"}
    spacy_conceptner.train(TEXTS, seeds, examples=world.records(shown, each=1), **OPTIONS)
    assert taught["COUNTRY"] == 10 and taught["FIRM"] > 20
