"""Spelling and context, the two views of Collins and Singer (1999), learning from the same targets.

`cotraining.py` and `heads.py` both fit them round after round. They differ in the next targets.
"""

import numpy as np

from spacy_conceptner.text.features.spelling import SPELLINGS
from spacy_conceptner.text.lexicon import Lexicon
from ....labelling.train.regression import Regression
from ....labelling.train.views import binary_view
from ..settings import ConceptSettings
from .name_table import NameTable

# Beyond this, in logs, more documents do not make a name's contexts more trusted.
MOST_TRUST = 4


class TwoViews:
    def __init__(
        self, kind: str, table: NameTable, classes: int, lexicon: Lexicon, settings: ConceptSettings
    ) -> None:
        """`kind` is that of the mentions in the table."""
        spelt = binary_view(SPELLINGS[kind](name, lexicon) for name in table.names)
        self.spelling = Regression(spelt, classes, settings.spelling_c)
        self.context = Regression(table.context, classes, settings.context_c)
        self._trust = np.minimum(np.log1p(table.documents), MOST_TRUST)

    def fit(self, targets: np.ndarray, steps: int) -> tuple[np.ndarray, np.ndarray]:
        """The sum of their scores, name by class, and for each name whether they agree."""
        by_spelling = self.spelling.fit(targets, steps)
        self._by_context = self.context.fit(targets, steps)
        agreed = by_spelling.argmax(axis=1) == self._by_context.argmax(axis=1)
        return by_spelling + self._by_context, agreed

    def remembered(self, weight: float) -> np.ndarray:
        """What each name's contexts in the corpus add in new text: more for a frequent name."""
        return self._by_context * (weight * self._trust)[:, None]
