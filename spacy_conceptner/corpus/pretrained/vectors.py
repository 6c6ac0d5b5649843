"""Arithmetic on a model's vectors. Importing scikit-learn for it would take seconds."""

import numpy as np


def unit_rows(vectors: np.ndarray) -> np.ndarray:
    """The rows scaled to unit length. A row of zeros stays as it is."""
    return vectors / np.maximum(np.linalg.norm(vectors, axis=1, keepdims=True), 1e-12)


def principal_components(vectors: np.ndarray, most: int) -> np.ndarray:
    """The centred rows along the axes on which they vary most."""
    centred = vectors - vectors.mean(axis=0)
    axes = np.linalg.eigh(centred.T @ centred)[1][:, ::-1]
    return centred @ axes[:, :most]
