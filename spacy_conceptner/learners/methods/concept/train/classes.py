"""The classes of one training run as arrays, and the classes that each name may have."""

import numpy as np

from spacy_conceptner.formats.seeds.types import Seeds
from spacy_conceptner.text.features.spelling import is_term
from ....labelling.train.background import NOUNS, THING, Background


class Classes:
    """The user's types, then the background. Each mask has an item for each class."""

    def __init__(
        self, seeds: Seeds, background: Background, names: list[str], lowercase: list[str]
    ) -> None:
        self.background = background
        self.labels = list(background.kinds)
        self.column = {label: i for i, label in enumerate(self.labels)}
        owners = [self.column[background.owners[kind]] for kind in background.kinds.values()]
        # Maps each class to the class that owns its kind, as `singer` to `PER`: a 1 in each row.
        self.owner = np.eye(len(self.labels))[owners]
        self.owns_kind = self.owner.diagonal() > 0
        self.is_type = np.isin(self.labels, seeds.types)
        self.is_seeded = np.isin(self.labels, list(seeds))  # the types, and the user's OTHER
        # A type within persons, places or organisations, as `country` is beside `LOC`.
        self.is_specific = ~self.owns_kind & (np.array(list(background.kinds.values())) != THING)
        self.is_noun = np.array(self.labels) == NOUNS
        self.takes_terms = self.is_noun | np.isin(self.labels, lowercase)
        # By name: whether it is a term in lower case, and the classes that it may have.
        self.terms = np.array(list(map(is_term, names)), bool)
        self.allowed = np.where(self.terms[:, None], self.takes_terms, ~self.is_noun)
