"""The whole method, on texts written from templates in three kinds of script."""

import pickle
import random
from itertools import product
from pathlib import Path

import pytest
import spacy
from helpers.commands import conceptner

import spacy_conceptner
from spacy_conceptner.errors import ConceptnerError, ConceptnerWarning
from spacy_conceptner.formats.seeds.reading import read_seeds
from spacy_conceptner.learners.methods.registry import make_tries
from spacy_conceptner.learners.methods.tries.train.bootstrap import by_em
from spacy_conceptner.learners.methods.tries.train.learning import train_classifier
from spacy_conceptner.learners.methods.tries.trie import NON_ENTITY
from spacy_conceptner.text.document import Document

# A language's persons, places and sentences. The first four of each kind are the seeds.
CROATIAN = (
    "Marić,Perić,Babić,Horvat,Jurić,Kovač,Ana Novak,Tomić",
    "Splitu,Zadru,Osijeku,Puli,Kninu,Sisku,Rijeci,Slavonskom Brodu",
    "Jučer je gospodin {p} rekao da pada kiša.|Oni žive u {l} već dugo.|Danas je lijep dan.|"
    "Zatim je ministar {p} izjavio da radi u {l} već godinama.|Sutra je sajam u {l} i drugdje.",
)
HINDI = (
    "राम,सीता,मोहन,गीता,सुरेश,कमला,अनिल कुमार,विजय",
    "दिल्ली,मुंबई,पटना,जयपुर,आगरा,भोपाल,कानपुर,नया रायपुर",
    "कल श्री {p} ने कहा कि बारिश होगी ।|वे लोग {l} शहर में रहते हैं ।|आज मौसम अच्छा है ।|"
    "फिर मंत्री {p} ने बताया कि काम {l} जिले में होगा ।|यह किताब बहुत पुरानी है ।",
)
CHINESE = (
    "王明,李华,张小龙,刘洋,陈静,赵大海,孙丽,周文杰",
    "北京,上海,哈尔滨,广州,南宁,成都,石家庄,西安",
    "昨天记者{p}表示天气很好。|他们住在{l}已经很久了。|今天我们一起吃饭。|"
    "后来部长{p}宣布工厂位于{l}附近。|这本书非常有意思。",
)


def texts(language, count=40):
    persons, places, sentences = language[0].split(","), language[1].split(","), language[2]
    choose = random.Random(0).choice
    space = " " if " " in sentences else ""
    return [
        space.join(
            choose(sentences.split("|")).format(p=choose(persons), l=choose(places))
            for _ in range(5)
        )
        for _ in range(count)
    ]


def seeds_of(language):
    persons, places, _ = language
    return {"PER": {"names": persons.split(",")[:4]}, "LOC": {"names": places.split(",")[:4]}}


def train(language, lang, seeds=None, corpus=None):
    corpus, seeds = corpus or texts(language), seeds or seeds_of(language)
    return spacy_conceptner.train(
        corpus, seeds, method="tries", parser="none", lang=lang, workers=1
    )


def found(nlp, text, only=None):
    with nlp.select_pipes(enable=only or nlp.pipe_names):
        return [(entity.text, entity.label_) for entity in nlp(text).ents]


@pytest.fixture(scope="module")
def croatian():
    return train(CROATIAN, "hr")


@pytest.fixture(scope="module")
def chinese():
    with pytest.warns(ConceptnerWarning, match="capitals do not mark the names.*teacher='default'"):
        return train(CHINESE, "zh")


TEXT = "Jučer je gospodin Ivo Lukač rekao da oni žive u Varaždinu već dugo."
NAMES = [("Ivo Lukač", "PER"), ("Varaždinu", "LOC")]


@pytest.mark.parametrize("only", [None, "seeded_ner", "bigram_hmm_ner"])
def test_names_that_the_corpus_lacks_are_found(croatian, only):
    assert found(croatian, TEXT, only) == NAMES


def test_a_document_pools_the_evidence_on_a_name(croatian):
    bare = "Eto, Gwyn!"
    as_person = found(croatian, f"{bare} Jučer je gospodin Gwyn rekao da pada.", "seeded_ner")
    as_place = found(croatian, f"{bare} Oni žive u Gwyn već dugo.", "seeded_ner")
    assert (as_person, as_place) == ([("Gwyn", "PER")] * 2, [("Gwyn", "LOC")] * 2)


def test_a_surname_follows_the_full_name(croatian):
    sentence = "Oni žive u Lukač već dugo."
    assert found(croatian, sentence, "seeded_ner") == [("Lukač", "LOC")]
    assert found(croatian, f"{TEXT} {sentence}", "seeded_ner")[-1] == ("Lukač", "PER")


def test_a_script_without_case():
    with pytest.warns(ConceptnerWarning, match="capitals do not mark"):
        nlp = train(HINDI, "hi")
    text = "कल श्री अनिल कुमार ने कहा कि आज मौसम अच्छा है । वे लोग सूरत शहर में रहते हैं ।"
    assert found(nlp, text) == [("अनिल कुमार", "PER"), ("सूरत", "LOC")]


def test_boundaries_are_learned_in_text_without_spaces(chinese):
    assert len(chinese.make_doc("石家庄")) == 3  # the tokenizer knows no words
    text = "昨天记者黄志强表示天气很好。今天我们一起吃饭。他们住在武汉已经很久了。"
    assert found(chinese, text) == [("黄志强", "PER"), ("武汉", "LOC")]
    assert found(chinese, "石家庄和孙丽", "seeded_ner") == [("石家庄", "LOC"), ("孙丽", "PER")]


def test_a_single_type_leaves_other_names_alone():
    # Enough names for the two kinds to stand apart without a seed of the second.
    persons = [f"{a}{b}ić" for a in ("Ma", "Pe", "Lu", "To", "Ba") for b in "rnskldv"]
    places = [f"{a}{b}cu" for a in ("Vi", "Gra", "Ko", "Ze", "Du") for b in "aeiou"]
    language = (",".join(persons), ",".join(places), CROATIAN[2])
    nlp = train(language, "hr", {"LOC": {"names": places[::2]}}, texts(language, 100))
    assert found(nlp, TEXT.replace("Ivo Lukač", "Perić")) == [("Varaždinu", "LOC")]


def test_names_under_other_are_left_untagged():
    seeds = seeds_of(CROATIAN)
    nlp = train(CROATIAN, "hr", {"LOC": seeds["LOC"], "OTHER": seeds["PER"]})
    assert found(nlp, TEXT) == [("Varaždinu", "LOC")]


def test_a_seed_that_never_occurs_draws_a_warning():
    seeds = seeds_of(CROATIAN)
    seeds["LOC"]["names"] += ["Atlantidi", "Brodu"]  # the second is a part of a longer name
    with pytest.warns(ConceptnerWarning, match=r"never occur in the corpus \(LOC: Atlantidi\)"):
        train(CROATIAN, "hr", seeds)


@pytest.mark.parametrize("text", ["...", "a Neko b"])
def test_a_corpus_without_the_seeds_is_an_error(text):
    with pytest.warns(ConceptnerWarning), pytest.raises(ConceptnerError, match="No name of"):
        train(CROATIAN, "hr", corpus=[text])


def test_a_corpus_that_leaves_some_types_without_names_draws_a_warning():
    with pytest.warns(ConceptnerWarning) as caught:
        train(CROATIAN, "hr", corpus=["ništa"])
    assert any("No name of" in str(warning.message) for warning in caught)


@pytest.mark.parametrize("text", ["", " \n ", "...", "A", "-", "Ana -", "Ana &", "\x00A \x00"])
def test_odd_texts_are_tagged_without_error(croatian, chinese, text):
    assert croatian(text).text == chinese(text).text == text


def test_a_pipeline_survives_saving_and_pickling(croatian, chinese, tmp_path):
    for nlp, text in (croatian, TEXT), (chinese, "他们住在武汉已经很久了。"):
        nlp.to_disk(tmp_path / nlp.lang)
        from_bytes = spacy.blank(nlp.lang)
        from_bytes.add_pipe("seeded_ner").from_bytes(nlp.get_pipe("seeded_ner").to_bytes())
        for copy in spacy.load(tmp_path / nlp.lang), pickle.loads(pickle.dumps(nlp)), from_bytes:
            assert found(copy, text, "seeded_ner") == found(nlp, text, "seeded_ner") != []


def test_two_processes_tag_as_one_does(croatian):
    docs = croatian.pipe([TEXT] * 4, n_process=2, batch_size=1)
    assert [[(e.text, e.label_) for e in doc.ents] for doc in docs] == [NAMES] * 4


def test_the_command_gives_the_same_model_whatever_the_hash_seed(croatian, tmp_path):
    (tmp_path / "texts.txt").write_text("\n".join(texts(CROATIAN)), "utf-8")
    (tmp_path / "seeds.yml").write_text(str(seeds_of(CROATIAN)), "utf-8")
    options = "--method tries --lang hr --parser none --split line --workers 1 --seeds seeds.yml"
    arguments = ["train", "texts.txt", "--output", "model", *options.split()]
    conceptner(*arguments, cwd=tmp_path, env={"PYTHONHASHSEED": "1"})
    ours, theirs = (n.get_pipe("seeded_ner") for n in (croatian, spacy.load(tmp_path / "model")))
    assert ours.to_bytes() == theirs.to_bytes()


def test_an_unknown_bootstrap_is_refused_with_the_choices():
    with pytest.raises(ConceptnerError, match="dominant, semi-dominant, em"):
        make_tries("greedy")


@pytest.mark.parametrize("name", ["hr", "pt", "names"])
def test_the_shipped_seeds_are_at_most_forty_names_a_type(name):
    seeds = read_seeds(Path(__file__).parents[4] / "assets" / "seeds" / f"{name}.yml")
    make_tries().check(seeds)
    assert all(0 < len(kind.names) <= 40 for kind in seeds.values())


def test_rounding_loses_no_name_that_begins_as_many_others_do():
    ends = ["".join(parts) for parts in product("BDGKLMNP", "aeiou", "rstvz")]
    places = [f"{first} {end}" for first in ("Donja", "Gornja", "Velika", "Sveta") for end in ends]
    documents = [
        Document(words, [True] * len(words))
        for words in (f"oni žive u {place} već dugo .".split() for place in places)
    ]
    seeds = read_seeds({"LOC": {"names": places[::50]}, "PER": {"names": ["Ana", "Ivo"]}})
    classifier = train_classifier(documents, seeds, by_em)
    assert all((trie.smoothed[:, NON_ENTITY] > 0).all() for trie in classifier.tries)
    assert all(map(classifier.label, documents))
