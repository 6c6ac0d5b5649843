"""The slow step of ingest: from a batch of texts to a shard of tokenized or parsed documents."""

from collections.abc import Callable
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from spacy.attrs import IDS  # type: ignore[import-not-found]
from spacy.language import Language
from spacy.tokens import Doc
from thinc.api import NumpyOps

from spacy_conceptner.text.document import from_doc
from spacy_conceptner.text.line_breaks import ATTRIBUTES
from .parsers import NONE, load_parser
from .shards import write_documents

# Documents parsed at once. More take more memory and are hardly faster.
PARSER_BATCH = 16
# spaCy keeps every word that it meets. Past this many, the pipeline is loaded afresh.
MAX_STRINGS = 600_000


Tokenizer = Callable[[str], Doc]


class TextBatch(NamedTuple):
    ids: list[str]
    digests: list[bytes]
    texts: list[str]
    tokens: list[tuple[list[str], list[bool]]]  # each text's words and spaces, or none at all


def parse_batch(batch: TextBatch, path: Path, parser: str, lang: str, tokenizer: str) -> None:
    nlp = _pipeline(parser, lang, tokenizer)
    given = [Doc(nlp.vocab, words, spaces) for words, spaces in batch.tokens]
    docs = nlp.pipe(given or batch.texts, batch_size=PARSER_BATCH)
    documents = [from_doc(doc, parsed=parser != NONE)[0] for doc in docs]
    write_documents(path, batch.ids, batch.digests, documents)
    if len(nlp.vocab.strings) > MAX_STRINGS:
        _pipeline.cache_clear()


@lru_cache(maxsize=1)
def _pipeline(parser: str, lang: str, tokenizer: str) -> Language:
    nlp = load_parser(parser, lang, tokenizer)
    if parser == NONE:  # working out a new word's other attributes is half of tokenizing
        vocab: Any = nlp.vocab
        needed = {IDS[name] for name in ATTRIBUTES}
        vocab.lex_attr_getters = {k: f for k, f in vocab.lex_attr_getters.items() if k in needed}
    # NumPy's BLAS is faster than BLIS here. Only this private copy changes, no global setting.
    ops = NumpyOps(use_blis=False)
    for _, component in nlp.pipeline:
        for layer in component.model.walk():  # type: ignore[attr-defined]
            if isinstance(layer.ops, NumpyOps):
                layer.ops = ops
    return nlp
