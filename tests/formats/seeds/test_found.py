from helpers.repositories import ingest_texts

import spacy_conceptner
from spacy_conceptner.formats.seeds.found import save_seeds
from spacy_conceptner.formats.seeds.reading import read_seeds
from spacy_conceptner.formats.seeds.types import TypeSeeds
from spacy_conceptner.learners.labelling.train.labelled import label_corpus
from spacy_conceptner.learners.methods.registry import make_tries


def saved(folder, seeds, names):
    save_seeds(folder / "found.yml", read_seeds(seeds), names)
    return read_seeds(folder / "found.yml")


def test_frequent_names_of_one_label_follow_the_given_seeds(tmp_path):
    seeds = {"LOC": {"names": ["Pula"], "concepts": ["city"]}, "PER": ["man"], "OTHER": ["war"]}
    names = {
        ("LOC", "Pula"): 9,
        ("LOC", "No"): 3,  # YAML would make a boolean of it
        ("LOC", "Čakovec"): 5,
        ("LOC", "Rare"): 2,
        ("LOC", "Jordan"): 8,
        ("PER", "Jordan"): 2,
        ("PER", "Pula"): 99,
        ("PER", "Ana: [x]"): 4,
        ("PER", "Line\nBreak"): 4,
        ("PER", "N" * 201): 4,
        ("OTHER", "Easter"): 7,
        ("OTHER:date", "May"): 7,
    }
    assert saved(tmp_path, seeds, names) == {
        "LOC": TypeSeeds(concepts=("city",), names=("Pula", "Čakovec", "No")),
        "PER": TypeSeeds(concepts=("man",), names=("Ana: [x]",)),
        "OTHER": TypeSeeds(concepts=("war",)),
    }


def test_banned_rules_are_kept(tmp_path):
    seeds = {"ORG": ["firm"], "BANNED": ["Head(bank) -> ORG"]}
    assert saved(tmp_path, seeds, {}).banned == read_seeds(seeds).banned != ()


def test_the_most_frequent_are_kept(tmp_path):
    names = {("LOC", f"N{count}"): count for count in range(3, 200)}
    kept = saved(tmp_path, {"LOC": ["city"]}, names)["LOC"].names
    assert kept == tuple(f"N{count}" for count in range(199, 99, -1))


def test_the_next_run_knows_what_the_first_found(tmp_path):
    people, places = ["Ana", "Ivo", "Eva", "Max"], ["Pula", "Knin", "Oslo", "Bern"]
    first = [f"Then doctor {a} said that we fly to {b} today." for a in people for b in places]
    seeds = read_seeds({"PER": {"names": people[:2]}, "LOC": {"names": places[:2]}})
    repository = ingest_texts(first, tmp_path / "repository")
    labellers = make_tries().learn(repository, seeds).labellers
    save_seeds(tmp_path / "found.yml", seeds, label_corpus(repository, labellers, tmp_path).names)

    # Nothing in the second text tells persons from places.
    second = [f"We like {name} a lot." for name in people + places]
    nlp = spacy_conceptner.train(
        second, tmp_path / "found.yml", method="tries", parser="none", workers=1
    )
    assert [nlp(text).ents[0].label_ for text in second] == ["PER"] * 4 + ["LOC"] * 4
