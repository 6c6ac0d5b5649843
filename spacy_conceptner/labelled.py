"""The automatically labelled corpus (Niu et al. 2003, section 4), kept on disk shard by shard."""

import pickle
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache, partial
from pathlib import Path
from typing import NamedTuple, TypeVar

import numpy as np

from .learners.labeller import WHOLE_DOCUMENT, Labeller, label_document
from .repository.index import mentions_path, read_mentions
from .repository.shards import flatten, read_documents, read_table
from .repository.store import Repository

Result = TypeVar("Result")


class LabelledShard(NamedTuple):
    words: list[str]  # distinct
    tokens: np.ndarray  # each token's word, documents one after another
    starts: np.ndarray  # each document's first token, and the end of the last
    spans: list[tuple[int, int, str | None]]  # in `tokens`; None where the learner is unsure


@dataclass
class LabelledCorpus:
    repository: Repository
    folder: Path
    names: Counter[tuple[str, str]]  # (label, text)

    def map(self, function: Callable[[LabelledShard], Result]) -> Iterator[Result]:
        apply = partial(_apply, function=function, folder=self.folder)
        return self.repository.workers.map(apply, self.repository.shards)


def label_corpus(repository: Repository, labellers: list[Labeller], folder: Path) -> LabelledCorpus:
    """`folder` is a private, temporary one, which must last as long as the result is used."""
    repository.build_index(*sorted({labeller.kind for labeller in labellers} - {WHOLE_DOCUMENT}))
    # Workers read the labellers once, instead of receiving them with every shard.
    (folder / "labellers").write_bytes(pickle.dumps(labellers))
    names: Counter[tuple[str, str]] = Counter()
    label = partial(_label_shard, index=repository.index, folder=folder)
    for counts in repository.workers.map(label, repository.shards):
        names.update(counts)
    return LabelledCorpus(repository, folder, names)


@lru_cache(maxsize=1)
def _labellers(folder: Path) -> list[Labeller]:
    return pickle.loads((folder / "labellers").read_bytes())


def _label_shard(shard: Path, index: Path, folder: Path) -> Counter[tuple[str, str]]:
    labellers = _labellers(folder)
    kinds = [labeller.kind for labeller in labellers]
    mentions = {
        kind: read_documents(shard)
        if kind == WHOLE_DOCUMENT
        else read_mentions(mentions_path(index, kind, shard))
        for kind in kinds
    }
    words, tokens, starts = flatten(read_table(shard, ["words"])["words"])
    spans = []
    for number, offset in enumerate(starts[:-1].tolist()):
        labels = label_document(labellers, lambda kind: mentions[kind][number])  # noqa: B023
        spans += [(offset + start, offset + end, label) for start, end, label in labels]
    (folder / shard.name).write_bytes(pickle.dumps(LabelledShard(words, tokens, starts, spans)))
    text = np.array(words, dtype=object)[tokens].tolist()
    return Counter((label, " ".join(text[start:end])) for start, end, label in spans if label)


def _apply(shard: Path, function: Callable[[LabelledShard], Result], folder: Path) -> Result:
    return function(pickle.loads((folder / shard.name).read_bytes()))
