"""A pretrained encoder in the spelling view. What it teaches is stored; it is not."""

import numpy as np
from scipy.sparse import csr_matrix, hstack

from ....features.spelling import SPELLINGS, pooling_key
from ....labelling.train.regression import Regression
from ....labelling.train.views import View
from ....pretrained.encoder import Encoder
from ....text.lexicon import Lexicon

# The length of a name's vector, beside spelling features of 1.
SCALE = 2.0


class Teacher:
    """Stands in for the regression on spelling, and sees each name's vector too."""

    def __init__(self, encoder: Encoder, names: list[str], pupil: Regression) -> None:
        self.encoder, self.names, self.pupil = encoder, names, pupil
        vectors = csr_matrix(SCALE * encoder.encode(names))
        features = [*pupil.view.features, *(f"Vector({i})" for i in range(vectors.shape[1]))]
        view = View(features, hstack([pupil.view.matrix, vectors], format="csr"))
        self.regression = Regression(view, pupil.classes, pupil.c)

    def fit(self, labels: np.ndarray) -> np.ndarray:
        self.pupil.fit(labels)
        return self.regression.fit(labels)

    def lessons(self, kind: str, lexicon: Lexicon) -> dict[str, np.ndarray]:
        """What to add to the pupil's scores for the corpus's names and the encoder's own words."""
        words = self.encoder.words()
        if kind == "names":
            words = [word.title() for word in words if word not in lexicon.lowly]
        names = {pooling_key(name): name for name in [*words, *self.names]}
        taught, plain = self.regression.weights, self.pupil.weights
        by_vector = (
            SCALE * self.encoder.encode(list(names.values())) @ taught.matrix[len(plain.rows) :]
        )
        spellings = (SPELLINGS[kind](name, lexicon) for name in names.values())
        return {
            key: scores + taught.total(features) - plain.total(features)
            for key, scores, features in zip(names, by_vector, spellings, strict=True)
        }
