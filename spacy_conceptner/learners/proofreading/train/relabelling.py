"""Writing the proofread labels of a whole corpus."""

from collections import Counter
from collections.abc import Iterator
from functools import partial
from itertools import pairwise
from pathlib import Path

from spacy_conceptner.corpus.repository.shards import read_documents
from spacy_conceptner.text.document import Document
from spacy_conceptner.text.lexicon import Lexicon
from ...labelling.deciding import decided_labels
from ...labelling.known_names import KnownNames
from ...labelling.labeller import Label
from ...labelling.overrides import Corrections, Overrides
from ...labelling.train.labelled import LabelledCorpus, read_labelled, write_settled
from .sample import TrainingSample, moved

# Passages that were read, by a shard's words: the start, the end and the labels of each.
Read = list[tuple[int, int, list[Label]]]


def relabel(
    corpus: LabelledCorpus,
    sample: TrainingSample,
    labels: list[Label],
    corrections: Corrections,
    known: KnownNames,
    *,
    only_read: bool = False,
) -> LabelledCorpus:
    """The sample gets `labels`, and the other text the `corrections`. Known names stand in both.

    With `only_read`, what is in no name in the other text is unsure, for want of a first learner.
    """
    read: dict[Path, Read] = {shard: [] for shard in corpus.repository.shards}
    for shard, rows in sample.places.items():
        for offset, start, end in rows.tolist():
            read[shard].append(
                (offset, offset + end - start, list(moved(labels, start, end, offset)))
            )
    write = partial(
        _relabel_shard,
        folder=corpus.folder,
        corrections=corrections,
        known=known,
        lexicon=corpus.repository.lexicon if known else Lexicon(),  # each worker is sent a copy
        only_read=only_read,
    )
    names: Counter[tuple[str, str]] = Counter()
    for counts in corpus.repository.workers.map(write, read.items()):
        names.update(counts)
    return LabelledCorpus(corpus.repository, corpus.folder, names)


def _relabel_shard(
    task: tuple[Path, Read],
    folder: Path,
    corrections: Corrections,
    known: KnownNames,
    lexicon: Lexicon,
    only_read: bool,
) -> Counter[tuple[str, str]]:
    shard, read = task
    labelled, documents = read_labelled(folder / shard.stem), read_documents(shard, parsed=False)
    firsts = labelled.by_document(sorted(labelled.spans, key=lambda span: span[0]))
    finals = labelled.by_document(label for *_, labels in read for label in labels)
    is_read = bytearray(len(labelled.tokens))
    for start, end, _ in read:
        is_read[start:end] = b"\1" * (end - start)
    bounds = pairwise(labelled.starts.tolist())
    for document, first, final, (start, end) in zip(documents, firsts, finals, bounds, strict=True):
        if 0 in (own := is_read[start:end]):
            unread = decided_labels(document, first, Overrides(corrections=corrections), lexicon)
            unread = [label for label in unread if 1 not in own[label.start : label.end]]
            final += [*unread, *(_gaps(document, unread, own) if only_read else ())]
            final.sort(key=lambda label: label.start)
    return write_settled(folder / shard.stem, documents, finals, known, lexicon)


def _gaps(document: Document, labels: list[Label], is_read: bytearray) -> Iterator[Label]:
    named = {i for start, end, _ in labels for i in range(start, end)}
    for i in range(len(document.words)):
        if not is_read[i] and i not in named:
            yield Label(i, i + 1, None)
