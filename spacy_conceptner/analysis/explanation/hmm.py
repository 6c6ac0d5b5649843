"""The HMM's verdicts, from whichever kind of HMM a component has."""

from spacy.tokens import Doc

from ...hmm.explain import text_verdicts
from ...hmm.text_model import TextModel
from ...hmm.text_tagger import TextTagger
from ...labelling.verdict import Verdict
from ...methods.niu.chunk_model import ChunkModel
from ...methods.niu.explain import chunk_verdicts


def hmm_verdicts(model: TextModel | ChunkModel, doc: Doc) -> list[Verdict]:
    if isinstance(model, TextModel):
        return text_verdicts(TextTagger(model), doc)
    return chunk_verdicts(model, doc)
