"""Store models that learned from a teacher or from answers, or in another language, for `pins.py`.

    PYTHONPATH=tests python tests/stored/write_taught.py format-4

Run it once for a format, with the code of its release. It uses only the public interface.
A student takes up to 8 MB, so few of the models have a teacher.
"""

import json
import sys
import tempfile
import warnings
from pathlib import Path

import spacy
import srsly
from helpers import ROOT
from stored import foreign

import spacy_conceptner

SEEDS = srsly.read_yaml(ROOT / "assets/seeds/default.yml")
# Among them are ordinary words, parts of longer names, and names that the teacher types otherwise.
LISTED = {
    "PER": {"concepts": SEEDS["PER"], "names": ["May", "Kim", "Geert Wilders", "Washington"]},
    "LOC": {"concepts": SEEDS["LOC"], "names": ["West", "Korea", "White House", "Kuala Lumpur"]},
    "ORG": {"concepts": SEEDS["ORG"], "names": ["House", "Justice", "Uber", "Islamic State"]},
    "OTHER": {"names": ["Brexit", "Holocaust", "Affordable Care Act", "Arctic"]},
}
ANSWERS = [
    *({"name": name, "label": "ORG"} for name in ["Kremlin", "Moscow", "Cabinet", "Democrats"]),
    *({"name": name, "label": "ORG"} for name in ["Republicans", "Leicester", "Washington"]),
    *({"name": name, "label": "LOC"} for name in ["EU", "European Union", "Palmyra", "Senate"]),
    *({"name": name, "label": "PER"} for name in ["Russians", "Americans", "Muslims", "Nunes"]),
    *({"name": name, "label": None} for name in ["TASS", "CNN", "BBC", "Reuters", "Facebook"]),
    *({"name": name, "label": None} for name in ["Xinhua", "Twitter", "Obama", "York"]),
    *({"name": name, "label": "ORG"} for name in ["U.K.", "CHINA", "PARIS", "JAPAN"]),
    {"name": "Donald Trump", "label": "PER", "mended": "President Donald Trump"},
    {"name": "United States", "label": "LOC", "mended": "States"},
    {"name": "NATO", "label": "LOC", "model": "a chat model"},
    {"name": "Uber", "label": "PER", "model": "a chat model"},
    {"name": "Israel", "label": None, "model": "a chat model"},
    {"name": "Israel", "label": "ORG", "sentence": ["finds worrisome ", "Israel", "'s just"]},
    {"name": "Canada", "label": None, "sentence": ["cross illegally into ", "Canada", "."]},
]
GERMAN_NAMES = {
    "PER": {"names": ["Anna Schmidt", "Peter Müller", "Julia Wagner", "Ole Brandt"]},
    "LOC": {"names": ["Hamburg", "Essen", "Italien", "Bayern", "Köln"]},
    "ORG": {"names": ["Siemens", "Bosch", "SPD", "Allianz"]},
    "OTHER": {"names": ["Telekom"]},
}
GERMAN_ANSWERS = [
    {"name": "Dresden", "label": "ORG"},
    {"name": "Bayern München", "label": "ORG"},
    {"name": "Daimler", "label": None},
]
CHINESE = {"PER": ["人", "记者"], "LOC": ["城市", "国家"], "ORG": ["公司", "大学"]}


def news():
    """The openings of 158 articles. Half of the pinned paragraphs are among them."""
    lines = (ROOT / "assets/news.jsonl").read_bytes().splitlines()[::24]
    return [json.loads(line)["text"][:1200].rpartition(". ")[0] + "." for line in lines]


def contrary_answers():
    """Answers against every other name of two types, so that the names between them follow."""
    nlp = spacy.blank("en")
    nlp.add_pipe("bigram_hmm_ner")
    found = sorted({(ent.label_, ent.text) for doc in nlp.pipe(news()) for ent in doc.ents})
    instead = {"LOC": {"label": "ORG", "model": "a chat model"}, "ORG": {"label": None}}
    return [{"name": name, **instead[label]} for label, name in found[::2] if label in instead]


def store(folder, work):
    srsly.write_jsonl(answers := work / "answers.jsonl", [*contrary_answers(), *ANSWERS])
    srsly.write_jsonl(in_german := work / "german.jsonl", GERMAN_ANSWERS)
    teacher = {"teacher": "default", "probes": 1200, "teacher_words": 24_000}
    runs = {
        "news-models/answers": ("en", LISTED, {"answers": answers}),
        "news-models/teacher-answers": ("en", LISTED, {"answers": answers, **teacher}),
        "foreign-models/de-tries": ("de", GERMAN_NAMES, {"answers": in_german, "method": "tries"}),
        "foreign-models/zh-teacher": ("zh", CHINESE, {"teacher": "default"}),
    }
    for name, (lang, seeds, options) in runs.items():
        if (folder / name).exists():
            continue
        texts = news() if lang == "en" else foreign.training_texts(lang)
        common = {"lang": lang, "parser": "none", "workers": 1}
        if not (work / lang).exists():
            spacy_conceptner.ingest(texts, work / lang, **common)
        (folder / name).parent.mkdir(exist_ok=True)
        spacy_conceptner.train(work / lang, seeds, **common, **options).to_disk(folder / name)


if __name__ == "__main__":
    warnings.simplefilter("ignore", spacy_conceptner.ConceptnerWarning)
    with tempfile.TemporaryDirectory() as scratch:
        store(Path(__file__).resolve().parent / sys.argv[1], Path(scratch))
