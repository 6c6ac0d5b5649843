"""A listed name teaches its other forms, on texts written from templates."""

import random
from collections import Counter
from itertools import product

import pytest
import spacy

import spacy_conceptner
from spacy_conceptner.learners.labelling.known_names import KnownName
from spacy_conceptner.learners.training.inflection import learn_inflection
from spacy_conceptner.learners.training.listed_names import forms_of

STEMS = ["".join(parts) for parts in product("BDGKLM", ("al", "or", "en"), ("burg", "heim"))]


def counts_of(**rates):
    """Each stem 20 times, and with each ending so often."""
    counts = Counter(dict.fromkeys(STEMS, 20))
    return counts + Counter({stem + end: n for stem in STEMS for end, n in rates.items()})


def forms(counts, name, guesses=100):
    return set(learn_inflection(counts).forms(name, guesses))


def test_an_ending_that_few_names_take_often_is_no_inflection():
    counts = counts_of(s=1) + Counter({f"{stem}er": 30 for stem in STEMS[:8]})
    assert forms(counts, "Balburg") == {"Balburgs"}
    assert forms(counts, "Neu Hamburg") == {"Neu Hamburgs"}


def test_an_ending_that_takes_further_endings_is_no_inflection():
    assert "Balburger" not in forms(counts_of(er=5, ern=3), "Balburg")


def test_an_ending_may_replace_the_last_letter():
    counts = Counter({stem + end: 10 for stem in STEMS for end in ("a", "i", "om")})
    assert forms(counts, "Bosna") == {"Bosni", "Bosnom"}


def test_a_larger_corpus_gives_the_same_endings():
    counts = counts_of(s=1) + Counter({"und": 100_000})
    assert forms(Counter({w: 50 * n for w, n in counts.items()}), "Balburg") == {"Balburgs"}


def test_a_frequent_or_ordinary_word_is_no_form():
    counts = counts_of(s=1) + Counter({"Williams": 40, "William": 2, "fuchs": 1})
    assert forms(counts, "William") == forms(counts, "Fuch") == set()


def test_an_ending_that_the_tokenizer_cuts_off_stays_outside():
    counts = Counter({"Obama's": 1, "Trump's": 1})
    assert forms(counts, "Merkel") == {"Merkel's"}
    assert forms(counts + Counter({"'s": 50}), "Merkel") == set()


def test_a_long_list_gets_only_the_forms_that_occur():
    assert forms(counts_of(s=1), "Balburg", guesses=0) == {"Balburgs"}
    assert forms(counts_of(s=1), "Hamburg", guesses=0) == set()


def test_a_listed_or_shared_form_is_left_out():
    inflection = learn_inflection(Counter({stem + end: 10 for stem in STEMS for end in "aie"}))
    names = [KnownName("Bosna", "LOC"), KnownName("Bosni", "PER"), KnownName("Rijeka", "LOC")]
    assert {form.text for form in forms_of(names, inflection, 100)} == {"Rijeki", "Rijeke"}


@pytest.mark.parametrize(
    ("lang", "sentences", "places", "listed", "text", "form"),
    [
        (
            "tr",
            "dün {}'da kaldık .|bugün {} çok güzel .|sonra {}'ya gittik .",
            "Ankara Bursa Adana Konya",
            "Fransa",
            "kış Fransa’da sert",
            "Fransa’da",
        ),
        (
            "de",
            "wir lieben {} sehr .|er wohnt in {} .|es ist {}s größter .",
            "Berlin Bremen Wien Köln",
            "Hamburg",
            "nördlich Hamburgs regnet es",
            "Hamburgs",
        ),
        (
            "ar",
            "هو في {} .|هي من {} .|هم و{} .|مر ب{} .",
            "تونس لبنان إيران تركيا",
            "فرنسا",
            "قد عاش بفرنسا سنة",
            "بفرنسا",
        ),
    ],
)
@pytest.mark.filterwarnings("ignore::spacy_conceptner.errors.ConceptnerWarning")
def test_a_saved_model_tags_a_form_that_the_corpus_lacks(
    lang, sentences, places, listed, text, form, tmp_path
):
    choose = random.Random(0).choice
    corpus = [
        " ".join(choose(sentences.split("|")).format(choose(places.split())) for _ in range(4))
        for _ in range(40)
    ]
    seeds = {"LOC": {"names": places.split()}, "HOME": {"names": [listed]}}
    corpus.append(sentences.split("|")[1].format(listed))
    spacy_conceptner.train(corpus, seeds, method="tries", lang=lang, workers=1, output=tmp_path)
    nlp = spacy.load(tmp_path)
    assert (form, "HOME") in [(entity.text, entity.label_) for entity in nlp(text).ents]
    assert f'a form of "{listed}"' in str(spacy_conceptner.explain(nlp, text))
