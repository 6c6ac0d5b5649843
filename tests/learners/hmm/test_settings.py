from dataclasses import replace
from functools import partial

import pytest
import spacy
from helpers import ROOT, toy

from spacy_conceptner.formats.seeds.reading import read_seeds
from spacy_conceptner.learners.hmm.settings import HmmSettings
from spacy_conceptner.learners.hmm.text_model import TextModel
from spacy_conceptner.learners.hmm.text_tagger import TextTagger
from spacy_conceptner.learners.hmm.train.text_training import train_on_text
from spacy_conceptner.learners.methods.registry import make_concept
from spacy_conceptner.learners.training.stages import run_stages
from spacy_conceptner.learners.training.supervision import Supervision


@pytest.mark.parametrize(
    "change", [{"letter_weight": 0.0}, {"induced_classes": False}, {"second_pass": False}]
)
def test_a_part_is_switched_off_and_stays_so_when_stored(repository, order_nlp, change):
    settings = HmmSettings(**change)
    method = replace(make_concept(), train_hmm=partial(train_on_text, settings=settings))
    trained = run_stages(repository, Supervision(read_seeds(toy.SEEDS)), method).hmm
    stored, whole = (
        TextModel.from_dict(trained.to_dict()),
        order_nlp.get_pipe("bigram_hmm_ner").model,
    )
    docs = [order_nlp.make_doc(f"{toy.UNSEEN} {toy.texts()[0]} They like Whithby.")]
    found = [TextTagger(model).tag(docs, scored=True) for model in (trained, stored, whole)]
    assert stored.settings == settings
    assert found[0] == found[1] != found[2]


def test_a_model_of_format_1_has_the_first_releases_values():
    component = spacy.blank("en").add_pipe("bigram_hmm_ner")
    component.from_disk(ROOT / "tests/stored/format-1/models/concept/bigram_hmm_ner")
    settings = component.model.settings
    assert (settings.beam, settings.discount, settings.background_weight) == (0, 0.0, 1.0)
    assert (settings.plain_name_chance, settings.doubt_weight, settings.recase) == (0.002, 0, False)
