"""A method's tuned numbers reach training through `Method`, and stay with the model."""

import json
from dataclasses import asdict

import pytest
import spacy
from helpers import ROOT, toy

import spacy_conceptner
from spacy_conceptner.learners.hmm.settings import HmmSettings
from spacy_conceptner.learners.methods.collins_singer.settings import CollinsSingerSettings
from spacy_conceptner.learners.methods.concept.settings import ConceptSettings
from spacy_conceptner.learners.methods.niu.settings import NiuSettings
from spacy_conceptner.learners.methods.registry import find_method
from spacy_conceptner.learners.methods.tries.settings import TrieSettings

STORED = ROOT / "tests" / "stored"
FIRST = json.loads((STORED / "first-release-settings.json").read_bytes())
TEXT = "Ann Lee, a lawyer, owns a plant in Oslo. Bo Ek, a lawyer, owns a plant in Bari."
NAMES = {"PER": {"names": ["Ann Lee"]}, "LOC": {"names": ["Oslo"]}}


def reloaded(nlp):
    return spacy.util.load_model_from_config(nlp.config).from_bytes(nlp.to_bytes())


@pytest.mark.parametrize(
    ("name", "settings"),
    [
        ("concept", ConceptSettings(threshold=1.0, list_weight=0.5)),
        ("niu", NiuSettings(threshold=1.0)),
        ("dl-cotrain", CollinsSingerSettings(limit=5)),
        ("tries", TrieSettings(inherited=2.0)),
    ],
)
def test_settings_are_used_and_stored(name, settings):
    by_concepts = name in ("concept", "niu")
    texts, seeds = (toy.texts(60), toy.SEEDS) if by_concepts else ([TEXT], NAMES)
    if by_concepts:
        texts.append("Ann Lee is a man. Oslo is a city. Acme is a company.")
    hmm = None if name == "niu" else HmmSettings(second_pass=False)
    method = find_method(name).tuned(settings, hmm)
    nlp = reloaded(spacy_conceptner.train(texts, seeds, method=method, parser="none", workers=1))
    (_, first), (_, second) = nlp.pipeline
    classifier = first.model.classifiers[0]
    assert (classifier.classifier if name == "concept" else classifier).settings == settings
    assert hmm is None or second.model.settings == hmm
    if by_concepts:
        assert not any(rule.instances for rule in first.model.rules.rules)
    if name == "tries":
        assert {trie.inherited for trie in classifier.tries} == {2.0}


@pytest.mark.parametrize(
    ("method", "folder"),
    [
        ("concept", "concept/concept_rules"),
        ("niu", "niu-parsed/concept_rules"),
        ("collins_singer", "em/seeded_ner"),
        ("tries", "tries/seeded_ner"),
    ],
)
def test_a_model_of_format_1_has_the_first_releases_values(method, folder):
    component = spacy.blank("en").add_pipe(folder.partition("/")[2])
    (classifier,) = component.from_disk(STORED / "format-1/models" / folder).model.classifiers
    assert asdict(classifier.settings).items() >= FIRST[method].items()
