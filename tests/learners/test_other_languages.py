"""Every command, on models of other languages that the tries learned from templates."""

import json
import pickle
import random
import zipfile
from types import SimpleNamespace

import pytest

import spacy_conceptner
from spacy_conceptner.errors import ConceptnerError

pytestmark = pytest.mark.filterwarnings("ignore:In this text capitals do not mark")

# Persons, places and sentences. All but the last two of each kind are the seeds.
LANGUAGES = {
    "es": (
        "García López Pérez Gómez Ruiz Núñez",
        "Madrid Sevilla Bilbao Toledo Murcia Cádiz",
        "Ayer el señor {p} dijo que llueve.|Ellos viven en {l} desde mayo.|Hoy hace sol.",
    ),
    "ja": (
        "山田 佐藤 スミス 鈴木 高橋 ジョンソン",
        "東京 パリ 大阪 ロンドン 札幌 ベルリン",
        "きのう{p}さんが話した。|みんなは{l}に住んでいる。|きょうは晴れだ。",
    ),
    "ar": (
        "محمد خالد يوسف سمير طارق نبيل",
        "تونس لبنان فرنسا بغداد دمشق بيروت",
        "قال السيد {p} إن الجو جميل.|يعيشون في مدينة {l} منذ 1990 تقريبا.|هل هذا كتاب قديم؟",
    ),
}


@pytest.fixture(scope="module", params=LANGUAGES)
def job(request, tmp_path_factory):
    lang, folder = request.param, tmp_path_factory.mktemp("language")
    persons, places = (names.split() for names in LANGUAGES[lang][:2])
    sentences, choose = LANGUAGES[lang][2].split("|"), random.Random(0).choice
    texts = [
        (" " * (lang != "ja")).join(
            choose(sentences).format(p=choose(persons), l=choose(places)) for _ in range(5)
        )
        for _ in range(40)
    ]
    seeds = {"PER": {"names": persons[:4]}, "LOC": {"names": places[:4]}}
    spacy_conceptner.ingest(texts, output=folder, lang=lang, workers=1)
    nlp = spacy_conceptner.train(folder, seeds, method="tries", lang=lang, workers=1)
    return SimpleNamespace(
        lang=lang, repository=folder, nlp=nlp, seeds=seeds, places=places, texts=texts,
        sentence=sentences[1].format(l=places[0]),
    )  # fmt: skip


def test_search_shows_one_sentence(job):
    hit = spacy_conceptner.search(job.repository, job.places[0])["sentences"][0]
    assert hit["before"] + hit["match"] + hit["after"] == job.sentence


def test_explain(job):
    (name,) = spacy_conceptner.explain(job.nlp, job.sentence)["names"]
    assert (name["text"], name["label"]) == (job.places[0], "LOC")


def test_suggest_gives_no_english_advice(job):
    found = spacy_conceptner.suggest(job.repository, model=job.nlp, workers=1)
    assert found["concepts"] == found["flags"] == []
    assert "concept" not in found["seeds_file"] and job.places[0] in found["seeds_file"]


def test_suggest_offers_the_untagged_names_that_are_like_a_types_own(job):
    nlp = pickle.loads(pickle.dumps(job.nlp))
    patterns = [{"label": "PER", "pattern": job.places[5]}]
    nlp.add_pipe("entity_ruler", first=True).add_patterns(patterns)
    doubts = spacy_conceptner.suggest(job.repository, model=nlp, workers=1)["doubts"]
    assert ("LOC", job.places[5]) in [(doubt["label"], doubt["name"]) for doubt in doubts]


def test_suggest_without_a_model_needs_names_or_a_teacher(job):
    assert spacy_conceptner.suggest(job.repository, job.seeds, workers=1)["concepts"] == []
    with pytest.raises(ConceptnerError, match="Give teacher='default'"):
        spacy_conceptner.suggest(job.repository, {"LOC": ["ciudad"]}, workers=1)


def test_the_report_counts_the_seeds_and_follows_the_scripts_direction(job):
    page = spacy_conceptner.report(job.nlp, job.repository, workers=1).html
    uses = "".join(job.texts).count(job.places[0])
    assert f">{uses}<" in page.partition(f"<td><bdi>{job.places[0]}</bdi>")[2].partition("</tr>")[0]
    assert ('dir="rtl">' in page.partition("</style>")[2]) == (job.lang == "ar")
    assert ("direction: rtl" in page) == (job.lang == "ar")


def test_exported_patterns(job, tmp_path):
    path = tmp_path / "patterns.jsonl"
    spacy_conceptner.export(job.nlp, job.repository, output=path, format="patterns")
    rows = list(map(json.loads, path.read_text("utf-8").splitlines()))
    assert {"label": "LOC", "pattern": job.places[0]} in rows


@pytest.mark.parametrize("job", ["ja"], indirect=True)
def test_the_wheel_needs_no_segmenter(job, tmp_path):
    spacy_conceptner.package(job.nlp, output=tmp_path)
    with zipfile.ZipFile(next(tmp_path.glob("ja_*.whl"))) as wheel:
        texts = [wheel.read(n) for n in wheel.namelist() if n.endswith(("METADATA", "config.cfg"))]
    assert len(texts) == 2 and not any(b"udachi" in t or b"JapaneseTokenizer" in t for t in texts)


def test_a_regions_code_is_its_language(tmp_path):
    made = spacy_conceptner.ingest(["Hi."], output=tmp_path, lang="en-GB", parser="none", workers=1)
    assert made["lang"] == "en"
    assert (
        spacy_conceptner.ingest(["Bye."], output=tmp_path, lang="EN", workers=1)["documents"] == 2
    )
