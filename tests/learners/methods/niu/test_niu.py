from itertools import product

import pytest
from helpers import PARSER, toy
from helpers.repositories import ingest_texts

import spacy_conceptner
from spacy_conceptner import ConceptnerError
from spacy_conceptner.formats.seeds.reading import read_seeds
from spacy_conceptner.learners.labelling.train.labelled import label_corpus
from spacy_conceptner.learners.methods.niu.settings import NiuSettings
from spacy_conceptner.learners.methods.niu.train import learning as niu
from spacy_conceptner.learners.methods.niu.train.chunk_training import train_on_samples


def test_is_a_rules_stand_above_the_accurate_learned_ones(parsed_repository):
    rules = niu.learn(parsed_repository, read_seeds(toy.SEEDS)).rules
    on_top = [f"IsA({seed}) -> {label}" for label in toy.SEEDS for seed in toy.SEEDS[label]]
    assert [str(rule) for rule in rules.rules[: len(on_top)]] == on_top
    assert all(rule.accuracy > 0.9 for rule in rules.rules)
    assert rules.match(["Possess(wife)"]).label == "PER"
    assert rules.match(["Possess(mayor)"]).label == "LOC"
    assert rules.match(["Possess(wife)", "IsA(bank)"]).label == "ORG"


@pytest.mark.parametrize("parser_name", ["none", PARSER])
def test_a_seed_of_several_words_wins_over_its_last_word(tmp_path, parser_name):
    texts = [f"They sold the operating system in {year}." for year in range(1980, 2000)]
    texts += [f"They built the system in {year}." for year in range(1980, 2000)]
    repository = ingest_texts(texts, tmp_path / "repository", parser_name)
    seeds = read_seeds({"LAW": ["system"], "PRO": ["operating systems"]})
    rules = niu.learn(repository, seeds).rules
    assert rules.match(["Object_Of(sell)"]).label == "PRO"
    assert rules.match(["Object_Of(build)"]).label == "LAW"
    assert rules.match(["IsA(system)", "IsA(operating system)"]).label == "PRO"


def test_only_names_of_several_words_carry_their_tag_to_other_documents(tmp_path):
    texts = [
        "We know that Tyco Toys is a company. We know that Acme is a company. We wrote to Acme.",
        "The company said so. We wrote to Tyco Toys. We wrote to Acme.",
    ]
    repository = ingest_texts(texts, tmp_path / "repository")
    learner = niu.learn(repository, read_seeds({"ORG": ["company"]}))
    labelled = label_corpus(repository, niu.consolidate(repository, learner), tmp_path)
    assert labelled.names == {("ORG", "Tyco Toys"): 2, ("ORG", "Acme"): 2}


def test_seeds_that_the_paper_lacks_are_refused(parsed_repository):
    with pytest.raises(ConceptnerError, match="LOC has `names`.*method='concept'"):
        spacy_conceptner.train(
            parsed_repository.folder, {"LOC": {"names": ["Paris"]}}, method="niu"
        )


def test_scaling_the_counts_costs_a_frequent_type_its_rules(tmp_path):
    texts = [f"He visited his wife in {year}." for year in range(1900, 1960)]
    repository = ingest_texts([*texts, "They left the city."], tmp_path / "repository")
    seeds = read_seeds({"PER": ["his"], "LOC": ["city"]})
    assert niu.learn(repository, seeds).rules.match(["Possess(wife)"]) is None
    unscaled = niu.learn(repository, seeds, NiuSettings(scaled_counts=False))
    assert unscaled.rules.match(["Possess(wife)"]).label == "PER"


@pytest.mark.parametrize("unknown_words, label", [(True, "PER"), (False, "ORG")])
def test_a_new_name_follows_its_context_and_not_the_most_varied_type(
    tmp_path, unknown_words, label
):
    names = ["".join(letters).title() for letters in product("bdgk", "aeiou", "lmnr", "ao", "x")]
    texts = [f"We know that {n} is a man." + f" We met {n} there." * 200 for n in names[:8]]
    texts += [f"We know that {n} is a company. We sued {n} again." for n in names[8:]]
    texts += [f"We know that {n} is a company. We met {n} there." for n in names[8::10]]
    repository = ingest_texts([*texts, "The man left the company."], tmp_path / "repository")
    learner = niu.learn(repository, read_seeds({"PER": ["man"], "ORG": ["company"]}))
    labelled = label_corpus(repository, niu.consolidate(repository, learner), tmp_path)
    hmm = train_on_samples(labelled, learner.types, unknown_words=unknown_words)
    assert hmm.classes[hmm.classify(["They", "met", "Zorvik", "."], 2, 3).argmax()] == label
    assert hmm.classes[hmm.classify(["They", "sued", "Zorvik", "."], 2, 3).argmax()] == "ORG"
