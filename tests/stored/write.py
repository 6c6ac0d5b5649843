"""Store a model of each kind and some repositories, for later releases to be tested against.

    PYTHONPATH=tests python tests/stored/write.py format-4

Run it once when a format's number goes up. What an earlier release stored is never written again.
"""

import json
import re
import shutil
import sys
import tempfile
import warnings
from contextlib import chdir
from pathlib import Path

import srsly
from helpers import PARSER, kinds, tiny_teacher, toy, world
from helpers.repositories import ingest_texts

import spacy_conceptner
from spacy_conceptner.formats.seeds.reading import read_seeds
from spacy_conceptner.formats.seeds.types import seeds_to_dict
from spacy_conceptner.learners.methods.concept.settings import ConceptSettings
from spacy_conceptner.learners.methods.registry import find_method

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
ANSWERS = """\
{"name": "Kenya", "label": "FIRM"}
{"name": "Smith", "label": "PERSON", "mended": "Anna Smith"}
{"name": "Dell", "label": null, "sentence": ["We read about ", "Dell", " again on the train."]}
{"name": "GM", "same_as": "General Motors"}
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
    ingest_texts(texts, folder / "repositories/general-tokenizer", lang="xx")
    by_head = find_method("concept").tuned(ConceptSettings(rules_for_heads=0))
    runs = {
        "concept": (plain, folder / "seeds.yml", "concept"),
        "concept-parsed": (parsed, folder / "seeds.yml", "concept"),
        "niu-parsed": (whole_parsed, toy.SEEDS, "niu"),
        "lowercase": (kinds.lowercase_texts(60), kinds.LOWERCASE_SEEDS, "concept"),
        "lowercase-heads": (kinds.lowercase_texts(60), kinds.LOWERCASE_SEEDS, by_head),
        **{m: (whole, kinds.example_names(), m) for m in ("dl-cotrain", "coboost", "em", "tries")},
    }
    expected = store_taught(folder, work)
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


def store_taught(folder, work):
    """Models that were proofread: from examples and answers, and with the teacher kept."""
    srsly.write_jsonl(work / "examples.jsonl", world.records(each=1))
    (folder / "answers.jsonl").write_text(ANSWERS, "utf-8")
    names = {label: {"names": own[:12]} for label, own in world.NAMES.items()}
    # The model stores its teacher, and the default one would take 80 MB.
    words = sorted({word for text in world.TEXTS for word in re.findall(r"\w+", text.lower())})
    tiny = {"hidden_size": 64, "num_hidden_layers": 2, "initializer_range": 0.02}
    tiny_teacher.save("bert", work / "tiny", words=[*tiny_teacher.WORDS[:5], *words], **tiny)
    runs = {
        "examples": {"examples": "examples.jsonl", "answers": folder / "answers.jsonl"},
        "teacher": {"seeds": names, "method": "tries", "teacher": "tiny", "keep_teacher": True},
    }
    expected, text = {}, "They wrote to Kenya and waited. We read about Anna Smith again."
    for name, options in runs.items():
        with chdir(work):  # a model records the path of its examples
            nlp = spacy_conceptner.train(world.TEXTS, parser="none", workers=1, **options)
        nlp.to_disk(folder / "models" / name)
        expected[name] = {"text": text}
        for component in nlp.component_names:
            expected[name][component] = toy.entities(nlp.get_pipe(component)(nlp.make_doc(text)))
    read = folder / "read-repository"
    spacy_conceptner.ingest(world.TEXTS[::18], read, parser="none", workers=1)
    spacy_conceptner.train(read, names, method="tries", teacher="default", workers=1)
    shutil.rmtree(read / "index")
    return expected


if __name__ == "__main__":
    warnings.simplefilter("ignore", spacy_conceptner.ConceptnerWarning)
    target = Path(__file__).resolve().parent / sys.argv[1]
    (target / "models").mkdir(parents=True)
    with tempfile.TemporaryDirectory() as scratch:
        store(target, Path(scratch))
