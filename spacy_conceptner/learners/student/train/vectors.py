"""Word-piece vectors from a teacher's input embeddings."""

import numpy as np

from spacy_conceptner.corpus.pretrained.language_model import LanguageModel, ModelSource
from ...network.layers import Layer
from ..pieces import DIMENSIONS, LEVELS, LONGEST_PIECE, WordPieces

MOST_PIECES = 60_000


def word_pieces(source: ModelSource, letters: set[str] | None = None) -> WordPieces:
    """The teacher's first pieces, which are its commonest. Only those of these `letters` count."""
    teacher = LanguageModel(source._replace(device="cpu"), most_layers=1)
    tokenizer, embeddings = teacher.tokenizer, teacher.model.get_input_embeddings().weight
    # After another piece, a piece decodes with the space that shows whether it begins a word.
    anchor = teacher.pieces("a")[0][0]
    decoder = tokenizer.backend_tokenizer
    numbers = sorted(set(range(len(tokenizer))) - set(tokenizer.all_special_ids))
    before, *texts = decoder.decode_batch([[anchor], *([anchor, n] for n in numbers)], False)
    chosen: dict[str, int] = {}
    for number, text in zip(numbers, texts, strict=True):
        piece = text.removeprefix(before)
        fits = letters is None or letters.issuperset(piece.lstrip(" "))
        if fits and 0 < len(piece) <= LONGEST_PIECE and "\ufffd" not in piece:
            chosen.setdefault(piece, number)
    pieces = list(chosen)[:MOST_PIECES]
    vectors = embeddings.detach().numpy()[[chosen[piece] for piece in pieces]]
    components = principal_axes(vectors, DIMENSIONS).linear(vectors)
    levels = np.rint(components * LEVELS).clip(-127, 127).astype(np.int8)
    return WordPieces(["", *pieces], np.pad(levels, ((1, 0), (0, DIMENSIONS - levels.shape[1]))))


def principal_axes(rows: np.ndarray, count: int) -> Layer:
    """The layer that gives the rows' first principal components, each with a deviation of 1."""
    mean = rows.mean(axis=0)
    centred = rows - mean
    axes = np.linalg.eigh(centred.T @ centred)[1][:, ::-1][:, :count]
    axes = axes / ((centred @ axes).std(axis=0) + 1e-6)
    return Layer(axes, -mean @ axes)
