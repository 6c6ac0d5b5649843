from helpers import toy
from helpers.commands import python

FRESH = """
import sys, spacy

nlp = spacy.blank("de")
print([type(nlp.add_pipe(name)).__name__ for name in ("concept_rules", "bigram_hmm_ner")])
for model in sys.argv[2:]:
    print([(entity.text, entity.label_) for entity in spacy.load(model)(sys.argv[1]).ents])
print(sorted({"duckdb", "loky", "pyarrow", "scipy", "sklearn", "threadpoolctl"} & set(sys.modules)))
"""


def test_spacy_finds_the_factories_and_tagging_imports_nothing_heavy(
    order_model, niu_nlp, tmp_path
):
    niu_nlp.to_disk(tmp_path)
    assert python("-c", FRESH, toy.UNSEEN, order_model, tmp_path).stdout.splitlines() == [
        "['ConceptRules', 'BigramHmmNer']",
        str(toy.UNSEEN_NAMES),
        str(toy.UNSEEN_NAMES),
        "[]",
    ]
