"""A vector for each name, from the teacher's stored hidden states. No model is run."""

import json

import numpy as np
from scipy.sparse import csr_matrix
from sklearn.preprocessing import normalize

from spacy_conceptner.corpus.pretrained.answers import RECORD, REDO
from spacy_conceptner.corpus.pretrained.state_pass import Chunk
from spacy_conceptner.corpus.pretrained.states import HiddenStates
from spacy_conceptner.corpus.repository.manifest import STATES, TEACHERS
from spacy_conceptner.corpus.repository.store import Repository
from spacy_conceptner.errors import loading
from ..proofreading.proofreader import Scale
from .names import CorpusNames
from .text import Part

# States are folded to so many numbers. More tell names apart better, and slow each question.
WIDTH = 768
# The scale is measured on so many chunks.
SCALE_CHUNKS = 3


def stored_chunks(repository: Repository, teacher: str) -> list[Chunk]:
    """What the teacher of this name has read of the repository, which may be nothing."""
    for record in sorted((repository.folder / TEACHERS).glob(f"*/{RECORD}")):
        with loading(str(record), REDO):
            name = json.loads(record.read_bytes())["name"]
        if name == teacher:
            return [
                Chunk(shard, file)
                for shard in repository.shards
                for file in sorted((record.parent / STATES).glob(f"{shard.stem}-*.parquet"))
            ]
    return []


def name_states(names: CorpusNames, chunks: list[Chunk]) -> np.ndarray | None:
    """The mean of each name's words, less the mean name, at unit length. An unread name has 0."""
    if not chunks:
        return None
    spread = chunks[:: -(-len(chunks) // SCALE_CHUNKS)]
    scale = Scale.of(np.vstack([HiddenStates.read(chunk.file).floats() for chunk in spread]))
    owners = np.full(len(names.text.tokens) + 1, -1)  # the last is for words of no document here
    for row, start, end in zip(names.row, names.start, names.end, strict=True):
        owners[start:end] = row
    parts = {part.shard: part for part in names.text.parts}
    sums, words = np.zeros((len(names), WIDTH), np.float32), np.zeros(len(names))
    for chunk in chunks:
        states = HiddenStates.read(chunk.file)
        rows = owners[_tokens(states, parts[chunk.shard])]
        named = np.flatnonzero(rows >= 0)
        floats = (states.levels[named] * states.step + states.low - scale.mean) / scale.deviation
        met, own = np.unique(rows[named], return_inverse=True)
        adding = csr_matrix((np.ones(len(own)), (own, np.arange(len(own)))), (len(met), len(own)))
        sums[met] += adding @ _folded(floats)
        words[met] += np.bincount(own)
    if (read := words > 0).any():
        means = sums[read] / words[read, None]
        sums[read] = normalize(means - means.mean(axis=0))
    return sums


def _tokens(states: HiddenStates, part: Part) -> np.ndarray:
    """Each state's token in the corpus's text, or -1 if its document was not taken."""
    starts = dict(zip(part.numbers.tolist(), part.starts.tolist(), strict=True))
    tokens = [
        starts[document] + np.arange(start, end) if document in starts else np.full(end - start, -1)
        for document, start, end in states.passages
    ]
    return np.concatenate(tokens)


def _folded(states: np.ndarray) -> np.ndarray:
    """Columns are added up with random signs, which roughly keeps the rows' likeness."""
    signs = np.random.default_rng(0).choice(np.array([-1, 1], np.float32), states.shape[1])
    padded = np.pad(states * signs, [(0, 0), (0, -states.shape[1] % WIDTH)])
    return padded.reshape(len(states), padded.shape[1] // WIDTH, WIDTH).sum(axis=1)
