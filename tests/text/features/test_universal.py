"""The paper's examples and others, parsed in Universal Dependencies. The parses are model-labelled.

A token is word/tag/head/label, with heads counted from 1 and 0 for the root.
"""

import pytest
import spacy
from helpers.mentions import LEXICON
from spacy.tokens import Doc

from spacy_conceptner.text.document import Parse, from_doc
from spacy_conceptner.text.features.mentions import relations_of
from spacy_conceptner.text.reading import Reading

VOCAB = spacy.blank("en").vocab
VERSION_1 = {"obj": "dobj", "obl": "nmod", "obl:agent": "nmod", "flat": "name", "fixed": "mwe"}
VERSION_1 |= {"nsubj:pass": "nsubjpass", "aux:pass": "auxpass"}

# For each sentence, the relations of the tokens from one index to another.
SENTENCES = {
    "He/PRP/2/nsubj said/VBD/0/root she/PRP/5/nsubj would/MD/5/aux want/VB/2/ccomp "
    "him/PRP/5/obj to/TO/8/mark join/VB/5/xcomp": {
        (0, 1): "Has_Predicate(say)",
        (2, 3): "Has_Predicate(want)",
        (5, 6): "Object_Of(want),Has_Predicate(join)",
    },
    "This/DT/2/det company/NN/4/nsubj:pass was/VBD/4/aux:pass founded/VBN/0/root to/TO/6/mark "
    "provide/VB/4/advcl new/JJ/9/amod telecommunication/NN/9/compound services/NNS/6/obj": {
        (1, 2): "Object_Of(found)",
        (8, 9): "Object_Of(provide),Has_AMod(new)",
    },
    "He/PRP/8/nsubj is/VBZ/8/cop a/DT/8/det smart/JJ/8/amod ,/,/8/punct handsome/JJ/8/amod "
    "young/JJ/8/amod man/NN/0/root": {
        (0, 1): "IsA(man),IsA(young man),IsA(handsome young man)",
        (7, 8): "Has_AMod(smart),Has_AMod(handsome),Has_AMod(young)",
    },
    "His/PRP$/2/nmod:poss son/NN/4/nsubj:pass was/VBD/4/aux:pass elected/VBN/0/root as/IN/6/case "
    "mayor/NN/4/obl of/IN/9/case the/DT/9/det city/NN/6/nmod": {
        (0, 1): "Possess(son)",
        (8, 9): "Possess(mayor)",
    },
    "Acme/NNP/3/nsubj:pass was/VBD/3/aux:pass sued/VBN/0/root by/IN/5/case "
    "John/NNP/3/obl:agent Smith/NNP/5/flat": {(4, 6): "Has_Predicate(sue)"},
    "President/NNP/4/nsubj John/NNP/1/flat Smith/NNP/1/flat became/VBD/0/root mayor/NN/4/xcomp": {
        (1, 3): "IsA(mayor)"
    },
    "cities/NNS/0/root such/JJ/4/case as/IN/2/fixed Paris/NNP/1/nmod and/CC/6/cc Rome/NNP/4/conj": {
        (5, 6): "IsA(city)"
    },
    "Lagos/NNP/7/nsubj ,/,/1/punct which/WDT/6/nsubj is/VBZ/6/cop a/DT/6/det "
    "city/NN/1/acl:relcl smiled/VBD/0/root": {(0, 1): "IsA(city),Has_Predicate(smile)"},
    "Kenya/NNP/3/nmod:poss 's/POS/1/case capital/NN/0/root": {(0, 1): "Possess(capital)"},
}


def parsed(sentence, renamed):
    words, tags, heads, deps = zip(*(token.split("/") for token in sentence.split()), strict=True)
    heads = [int(head) - 1 if int(head) else i for i, head in enumerate(heads)]
    deps = [renamed.get(dep, dep) for dep in deps]
    return from_doc(Doc(VOCAB, list(words), tags=list(tags), heads=heads, deps=deps), parsed=True)[
        0
    ]


@pytest.mark.parametrize("renamed", [{}, VERSION_1], ids=["version 2", "version 1"])
@pytest.mark.parametrize("sentence", SENTENCES, ids=lambda sentence: sentence[:12])
def test_the_relations_are_those_of_spacys_scheme(sentence, renamed):
    document = parsed(sentence, renamed)
    relations = relations_of(Reading(document, LEXICON))
    for span, expected in SENTENCES[sentence].items():
        assert set(relations.of(*span)) == set(expected.split(","))
    assert Parse.of(document.words, *document.parse) == document.parse
