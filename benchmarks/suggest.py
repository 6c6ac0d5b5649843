"""F1 before and after following `conceptner suggest`.

    python benchmarks/suggest.py concepts REPOSITORY GOLD...
    python benchmarks/suggest.py corrections REPOSITORY GOLD...

`concepts` starts from three seeds a type and accepts the top ten suggestions unseen.
`corrections` adds the names of corrections.yml to the default seeds.
"""

import argparse
from pathlib import Path

import spacy_conceptner
from spacy_conceptner.formats.gold.reading import read_gold
from spacy_conceptner.formats.records import GoldRecord
from spacy_conceptner.formats.seeds.reading import read_seeds
from spacy_conceptner.formats.seeds.types import seeds_to_dict
from spacy_conceptner.learners.methods.registry import DEFAULT, find_method
from spacy_conceptner.tools.evaluation import find_entities, score

THREE = {
    "PER": ["he", "she", "man"],
    "LOC": ["city", "town", "village"],
    "ORG": ["company", "firm", "organization"],
}


def concepts(repository: Path, golds: list[Path]) -> None:
    before = measure("three seeds", THREE, repository, golds)
    advice = spacy_conceptner.suggest(repository, THREE, model=before, top=10, workers=1)
    seeds = {
        label: nouns + [found["noun"] for found in advice["concepts"] if found["label"] == label]
        for label, nouns in THREE.items()
    }
    print(seeds)
    measure("with ten suggestions", seeds, repository, golds)


def corrections(repository: Path, golds: list[Path]) -> None:
    seeds = seeds_to_dict(read_seeds(find_method(DEFAULT).seeds))
    decided = seeds_to_dict(read_seeds(Path(__file__).with_name("corrections.yml")))
    names = {name for kind in decided.values() for name in kind["names"]}
    measure("default seeds", seeds, repository, golds, names)
    seeds = {label: seeds.get(label, {}) | decided.get(label, {}) for label in seeds | decided}
    measure("with corrections", seeds, repository, golds, names)


def measure(title: str, seeds: dict, repository: Path, golds: list[Path], names=frozenset()):
    """With `names`, F1 is also given on those alone and on all the others."""
    nlp = spacy_conceptner.train(repository, seeds, workers=1)
    parts = {"all": lambda text: True}
    if names:
        parts |= {"decided": names.__contains__, "others": lambda text: text not in names}
    for path in golds:
        gold = read_gold(path)
        found = find_entities(nlp, (record.text for record in gold))
        guessed = [record._replace(spans=spans) for record, spans in zip(gold, found, strict=True)]
        for part, keeps in parts.items():
            predicted = [only(record, keeps).spans for record in guessed]
            result = score([only(record, keeps) for record in gold], predicted, list(THREE))
            by_type = {label: figures["f"] for label, figures in result["labels"].items()}
            print(f"{title}, {path.name}, {part} names: F1 {result['f']} {by_type}", flush=True)
    return nlp


def only(record: GoldRecord, keeps) -> GoldRecord:
    return record._replace(spans=[s for s in record.spans if keeps(record.text[s[0] : s[1]])])


if __name__ == "__main__":
    experiments = {"concepts": concepts, "corrections": corrections}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("experiment", choices=experiments)
    parser.add_argument("repository", type=Path)
    parser.add_argument("gold", type=Path, nargs="+")
    arguments = parser.parse_args()
    experiments[arguments.experiment](arguments.repository, arguments.gold)
