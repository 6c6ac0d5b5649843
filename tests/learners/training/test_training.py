import pytest
from helpers import PARSER, toy
from helpers.commands import python

from spacy_conceptner import ConceptnerError, ConceptnerWarning, train

MODELS = ["order_nlp", "parsed_nlp", "niu_nlp"]
# Prints a digest of each component's files, from a corpus of several shards.
DIGESTS = f"""
import hashlib, sys
import spacy_conceptner
from spacy_conceptner.corpus.repository import ingest

ingest.SHARD_CHARACTERS = 20_000
corpus, seeds, workers = sys.argv[1:]
for method, parser in [("concept", "{PARSER}"), ("niu", "none")]:
    nlp = spacy_conceptner.train(corpus, seeds, method=method, parser=parser, workers=int(workers))
    for name in ("concept_rules", "bigram_hmm_ner"):
        print(method, name, hashlib.sha256(nlp.get_pipe(name).to_bytes()).hexdigest())
"""


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("disable", [[], ["concept_rules"]], ids=["both", "hmm"])
def test_unseen_names_are_tagged_by_their_context(request, model, disable):
    nlp = request.getfixturevalue(model)
    assert toy.entities(nlp(toy.UNSEEN, disable=disable)) == toy.UNSEEN_NAMES


@pytest.mark.parametrize("model", MODELS)
def test_the_first_learner_alone_follows_the_context(request, model):
    nlp = request.getfixturevalue(model)
    contexts = {
        "PER": "We met {}'s brother",
        "LOC": "The tourists visited {}",
        "ORG": "The investors sued {}",
    }
    for label, context in contexts.items():
        doc = nlp(context.format("Quoxley") + ".", disable=["bigram_hmm_ner"])
        assert toy.entities(doc) == [("Quoxley", label)]


def test_the_meta_records_how_the_model_was_made(order_nlp, niu_nlp):
    assert order_nlp.pipe_names == ["concept_rules", "bigram_hmm_ner"]
    assert niu_nlp.pipe_names == ["tok2vec", "tagger", "parser", *order_nlp.pipe_names]
    plain, paper = order_nlp.meta["conceptner"], niu_nlp.meta["conceptner"]
    assert (plain["method"], plain["parser"], plain["documents"]) == ("concept", "none", 240)
    assert (paper["method"], paper["parser"]) == ("niu", PARSER)
    assert not niu_nlp.meta.get("performance")  # the parser's scores are not this model's


def test_a_single_type_leaves_other_names_untagged():
    nlp = train(toy.texts(), {"PLACE": toy.SEEDS["LOC"]}, parser="none", workers=1)
    assert toy.entities(nlp(toy.UNSEEN)) == [("Whithby", "PLACE")]


@pytest.mark.parametrize("method", ["concept", "niu"])
def test_names_of_the_other_kind_are_not_tagged(method):
    seeds = {"LOC": toy.SEEDS["LOC"], "OTHER": toy.SEEDS["PER"] + toy.SEEDS["ORG"]}
    nlp = train(toy.texts(), seeds, method=method, parser="none", workers=1)
    assert toy.entities(nlp(toy.UNSEEN)) == [("Whithby", "LOC")]


@pytest.mark.parametrize("method", ["concept", "niu"])
@pytest.mark.parametrize("text", ["\u200b", "...", "the cat sat.", "He visited Paris."])
def test_a_corpus_without_evidence_is_an_error(method, text):
    with pytest.warns(ConceptnerWarning), pytest.raises(ConceptnerError, match="No name of"):
        train([text], toy.SEEDS, method=method, parser="none", workers=1)


def test_the_model_depends_on_neither_the_workers_nor_the_hash_seed(corpus_file, seeds_file):
    one, two = (
        python("-c", DIGESTS, corpus_file, seeds_file, n, env={"PYTHONHASHSEED": n}).stdout
        for n in "12"
    )
    assert one.count("\n") == 4
    assert one == two
