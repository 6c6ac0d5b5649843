import spacy

from spacy_conceptner.pipeline.unsure import share_passages
from spacy_conceptner.text.document import from_doc
from spacy_conceptner.text.passages import cut

SURE = "They said that the trade with China had grown for the third year in a row. "
UNSURE = "They said that the trade with Zorbex had grown for the third year beside China. "


def test_the_hmm_keeps_only_its_names_in_the_passages_of_which_it_is_sure():
    nlp = spacy.blank("en")
    hmm = nlp.add_pipe("bigram_hmm_ner").tagger()
    docs = [nlp.make_doc(text) for text in (f" {SURE}{UNSURE}", "", UNSURE + SURE)]
    documents, places = zip(*(from_doc(doc, parsed=False) for doc in docs), strict=True)
    passages = [[p for p in cut(documents) if p.document == number] for number in range(3)]
    unsure, kept = share_passages(hmm, docs, places, passages, 0.9)
    assert unsure == [passages[0][1:], [], passages[2][:1]]
    names = [
        [doc[e.start - 1 : e.end].text for e in own] for doc, own in zip(docs, kept, strict=True)
    ]
    assert names == [["with China"], [], ["with China"]]
