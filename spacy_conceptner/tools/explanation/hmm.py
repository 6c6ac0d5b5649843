"""The evidence for the HMM's decisions, from whichever kind of HMM a component has."""

from spacy.tokens import Doc

from spacy_conceptner.learners.hmm.explain import text_verdicts
from spacy_conceptner.learners.hmm.text_tagger import TextTagger
from spacy_conceptner.learners.labelling.verdict import Verdict
from spacy_conceptner.learners.methods.niu.explain import chunk_verdicts
from spacy_conceptner.pipeline.bigram_hmm import BigramHmmNer


def hmm_verdicts(component: BigramHmmNer, doc: Doc) -> list[Verdict]:
    tagger = component.tagger()
    if isinstance(tagger, TextTagger):
        return text_verdicts(tagger, doc, component.doubts(doc))
    return chunk_verdicts(tagger.model, doc)
