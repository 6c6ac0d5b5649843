"""The automatically labelled corpus (Niu et al. 2003, section 4), kept on disk shard by shard."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import groupby
from pathlib import Path
from typing import NamedTuple, TypeVar

import numpy as np
import srsly

from spacy_conceptner.corpus.repository.boilerplate import repeated_capitals
from spacy_conceptner.corpus.repository.index import mentions_path, read_mentions
from spacy_conceptner.corpus.repository.shards import flatten, read_documents, read_table
from spacy_conceptner.corpus.repository.store import Repository
from spacy_conceptner.text.document import Document
from spacy_conceptner.text.lexicon import Lexicon
from ..deciding import decided_labels
from ..known_names import KnownNames
from ..labeller import WHOLE_DOCUMENT, Label, Labeller, label_documents
from ..overrides import Overrides

Result = TypeVar("Result")

# Documents are labelled together up to about so many tokens. More would only take more memory.
TOKENS_AT_ONCE = 20_000


class LabelledShard(NamedTuple):
    words: list[str]  # distinct
    tokens: np.ndarray  # each token's word, documents one after another
    starts: np.ndarray  # each document's first token, and the end of the last
    spans: list[tuple[int, int, str | None]]  # in `tokens`; None where the learner is unsure

    def by_document(self, spans: Iterable[tuple[int, int, str | None]]) -> list[list[Label]]:
        """Each document's part of these spans, counted from its own first token."""
        starts = self.starts.tolist()
        labels: list[list[Label]] = [[] for _ in starts[1:]]
        for start, end, label in spans:
            number = bisect_right(starts, start) - 1
            labels[number].append(Label(start - starts[number], end - starts[number], label))
        return labels


@dataclass
class LabelledCorpus:
    repository: Repository
    folder: Path
    names: Counter[tuple[str, str]]  # (label, text)
    extra: tuple[Path, ...] = ()  # files of labelled text that is not the repository's

    def map(self, function: Callable[[LabelledShard], Result]) -> Iterator[Result]:
        files = [*(self.folder / shard.stem for shard in self.repository.shards), *self.extra]
        return self.repository.workers.map(partial(_apply, function=function), files)

    def shard(self, shard: Path) -> LabelledShard:
        return read_labelled(self.folder / shard.stem)


def label_corpus(
    repository: Repository, labellers: list[Labeller], folder: Path, known: KnownNames | None = None
) -> LabelledCorpus:
    """Label every shard into `folder`, which must exist for as long as the result is used."""
    repository.build_index(*sorted({labeller.kind for labeller in labellers} - {WHOLE_DOCUMENT}))
    names: Counter[tuple[str, str]] = Counter()
    lexicon = repository.lexicon if known else Lexicon()  # each worker is sent a copy
    label = partial(
        _label_shard,
        labellers=labellers,
        index=repository.index,
        folder=folder,
        known=known,
        lexicon=lexicon,
    )
    for counts in repository.workers.map(label, repository.shards):
        names.update(counts)
    return LabelledCorpus(repository, folder, names)


def with_known_names(corpus: LabelledCorpus, known: KnownNames) -> LabelledCorpus:
    """The corpus, in which names that became known later now stand too. It is changed in place."""
    repository, names = corpus.repository, Counter[tuple[str, str]]()
    settle = partial(_settle_shard, folder=corpus.folder, known=known, lexicon=repository.lexicon)
    for counts in repository.workers.map(settle, repository.shards):
        names.update(counts)
    return replace(corpus, names=names)


def _settle_shard(
    shard: Path, folder: Path, known: KnownNames, lexicon: Lexicon
) -> Counter[tuple[str, str]]:
    labelled, documents = read_labelled(folder / shard.stem), read_documents(shard, parsed=False)
    labels = labelled.by_document(labelled.spans)
    return write_settled(folder / shard.stem, documents, labels, known, lexicon)


def _label_shard(
    shard: Path,
    labellers: list[Labeller],
    index: Path,
    folder: Path,
    known: KnownNames | None,
    lexicon: Lexicon,
) -> Counter[tuple[str, str]]:
    mentions = {
        kind: read_documents(shard)
        if kind == WHOLE_DOCUMENT
        else read_mentions(mentions_path(index, kind, shard))
        for kind in {labeller.kind for labeller in labellers}
    }
    table = read_table(shard, ["words", "spaces"])
    words, tokens, starts = flatten(table["words"])
    documents, spans = read_documents(shard) if known else [], []
    for _, group in groupby(range(len(starts) - 1), lambda n: starts[n] // TOKENS_AT_ONCE):
        numbers = list(group)
        found = label_documents(labellers, lambda kind: [mentions[kind][n] for n in numbers])  # noqa: B023
        found = found or [[] for _ in numbers]  # for want of labellers
        if known:
            found = [
                decided_labels(own, labels, Overrides(known), lexicon)
                for own, labels in zip((documents[n] for n in numbers), found, strict=True)
            ]
        for offset, labels in zip(starts[numbers].tolist(), found, strict=True):
            spans += [(offset + start, offset + end, label) for start, end, label in labels]
    # Boilerplate is not counted again, unless a labeller that reads whole documents labelled it.
    labelled = {i for start, end, _ in spans for i in range(start, end)}
    for number, capitals in repeated_capitals(index, shard).items():
        repeated = (starts[number] + sorted(capitals)).tolist()
        spans += [(i, i + 1, None) for i in repeated if i not in labelled]
    (folder / shard.stem).write_bytes(srsly.msgpack_dumps([words, tokens, starts, spans]))
    spaces = table["spaces"].combine_chunks().flatten().to_numpy(False).tolist()
    whole = Document(np.array(words, dtype=object)[tokens].tolist(), spaces)
    return Counter((label, whole.text(start, end)) for start, end, label in spans if label)


def write_settled(
    path: Path,
    documents: list[Document],
    labels: list[list[Label]],
    known: KnownNames,
    lexicon: Lexicon,
) -> Counter[tuple[str, str]]:
    """`write_labelled` for each document's own labels, once the known names are merged in."""
    spans, offset = [], 0
    for document, own in zip(documents, labels, strict=True):
        own = decided_labels(document, own, Overrides(known), lexicon)
        spans += [(offset + start, offset + end, label) for start, end, label in own]
        offset += len(document.words)
    return write_labelled(path, documents, spans)


def write_labelled(
    path: Path, documents: list[Document], spans: Sequence[tuple[int, int, str | None]]
) -> Counter[tuple[str, str]]:
    """`spans` count the words of all documents together. Returns the mentions of each name."""
    whole = Document(
        [word for document in documents for word in document.words],
        [space for document in documents for space in document.spaces],
    )
    numbers: dict[str, int] = {}
    tokens = np.array([numbers.setdefault(word, len(numbers)) for word in whole.words], np.int32)
    starts = np.cumsum([0, *(len(document.words) for document in documents)])
    path.write_bytes(srsly.msgpack_dumps([list(numbers), tokens, starts, list(map(tuple, spans))]))
    return Counter((label, whole.text(start, end)) for start, end, label in spans if label)


def read_labelled(path: Path) -> LabelledShard:
    words, tokens, starts, spans = srsly.read_msgpack(path, use_list=False)
    return LabelledShard(list(words), tokens, starts, list(spans))


def _apply(path: Path, function: Callable[[LabelledShard], Result]) -> Result:
    return function(read_labelled(path))
