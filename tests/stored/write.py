"""Store a model of each kind and two repositories, for later releases to be tested against.

    PYTHONPATH=tests python tests/stored/write.py format-2

Run it once when a format's number goes up. What an earlier release stored is never written again.
"""

import json
import shutil
import sys
import tempfile
import warnings
from pathlib import Path

from helpers import PARSER, kinds, toy
from helpers.repositories import ingest_texts

import spacy_conceptner
from spacy_conceptner.methods.concept.settings import ConceptSettings
from spacy_conceptner.methods.registry import find_method
from spacy_conceptner.seeds.reading import read_seeds
from spacy_conceptner.seeds.types import seeds_to_dict

SEEDS = """\
PER: [he, she, his, her, man, woman]
LOC:
  concepts: [city, town, village]
  names: [São Paulo]
ORG:
  concepts: [company, firm, bank]
  contains: [Incorporated]
OTHER: [month]
BANNED: [Object_Of(visit) -> LOC]
"""


def store(folder, work):
    texts = toy.texts(60)
    (folder / "seeds.yml").write_text(SEEDS, "utf-8")
    plain, parsed = (
        ingest_texts(texts, folder / "repositories" / name, parser).folder
        for name, parser in {"word-order": "none", "parsed": PARSER}.items()
    )
    whole = ingest_texts(toy.texts(), work / "whole").folder
    whole_parsed = ingest_texts(toy.texts(), work / "parsed", PARSER).folder
    by_head = find_method("concept").tuned(ConceptSettings(rules_for_heads=0))
    runs = {
        "concept": (plain, folder / "seeds.yml", "concept"),
        "concept-parsed": (parsed, folder / "seeds.yml", "concept"),
        "niu-parsed": (whole_parsed, toy.SEEDS, "niu"),
        "lowercase": (kinds.lowercase_texts(60), kinds.LOWERCASE_SEEDS, "concept"),
        "lowercase-heads": (kinds.lowercase_texts(60), kinds.LOWERCASE_SEEDS, by_head),
        **{m: (whole, kinds.example_names(), m) for m in ("dl-cotrain", "coboost", "em", "tries")},
    }
    expected = {}
    for name, (corpus, seeds, method) in runs.items():
        options = {"parser": "none"} if name.startswith("lowercase") else {}
        nlp = spacy_conceptner.train(corpus, seeds, method=method, workers=1, **options)
        nlp.to_disk(model := folder / "models" / name)
        if name.endswith("-parsed"):  # the parser is large, and not ours to store
            for part in set(model.iterdir()) - {model / ours for ours in nlp.pipe_names[-2:]}:
                shutil.rmtree(part) if part.is_dir() else part.unlink()
        text = corpus[0] if name.startswith("lowercase") else texts[0]
        expected[name] = {"text": text}
        for component in nlp.pipe_names[-2:]:
            with nlp.select_pipes(enable=[*nlp.pipe_names[:-2], component]):
                expected[name][component] = toy.entities(nlp(text))
    seeds = seeds_to_dict(read_seeds(folder / "seeds.yml"))
    record = {"seeds": seeds, "texts": texts[:3], "documents": len(texts), "models": expected}
    (folder / "expected.json").write_text(json.dumps(record) + "\n", "utf-8")


if __name__ == "__main__":
    warnings.simplefilter("ignore", spacy_conceptner.ConceptnerWarning)
    target = Path(__file__).parent / sys.argv[1]
    (target / "models").mkdir(parents=True)
    with tempfile.TemporaryDirectory() as scratch:
        store(target, Path(scratch))
