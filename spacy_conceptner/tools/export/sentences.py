"""Where the sentences of a tagged Doc begin, whether or not it has a parse."""

from bisect import bisect_right
from collections.abc import Iterator

from spacy.pipeline import Sentencizer
from spacy.tokens import Doc

from spacy_conceptner.text.line_breaks import soft_breaks

# Characters shown on each side of a name, where its sentence is longer than that.
REACH = 250


def sentence_openers(doc: Doc) -> list[int]:
    """The first token of each sentence. One begins after a line too, but never inside a name."""
    openers, opens, soft = [], False, set(soft_breaks(doc))
    for token, starts in zip(doc, Sentencizer().predict([doc])[0], strict=True):
        opens |= starts or ("\n" in token.text and token.i not in soft)
        if not token.is_space:
            if opens and token.ent_iob_ != "I":
                openers.append(token.i)
            opens = False
    return openers


def entity_sentences(doc: Doc) -> Iterator[str]:
    """The sentence of each entity, on one line."""
    text = doc.text
    bounds = [0, *(doc[i].idx for i in sentence_openers(doc)), len(text)]
    for entity in doc.ents:
        after = bisect_right(bounds, entity.start_char)
        first, last = bounds[after - 1], bounds[after]
        start, end = max(first, entity.start_char - REACH), min(last, entity.end_char + REACH)
        yield "…" * (start > first) + " ".join(text[start:end].split()) + "…" * (end < last)
