"""From votes to what the regressions learn: a weight for each name and class."""

import numpy as np

from ..settings import ConceptSettings
from .classes import Classes
from .name_table import NameTable
from .votes import Votes

# How fast the background's claim on unexplained names fades as the user's types cover the corpus.
RARITY = 8
# The names that a class is taken to have before any vote, and the more that a kind's owner has.
PRIOR_NAMES, OWNER_NAMES = 0.5, 3.0
# Small classes are weighted up as if they had this many more names.
BALANCE_FLOOR = 5.0


class Targets:
    def __init__(
        self, votes: Votes, table: NameTable, classes: Classes, settings: ConceptSettings
    ) -> None:
        self.votes, self.classes, self.settings = votes, classes, settings
        self.chances = table.chances[:, None]
        self.needed = np.maximum(1, settings.coverage * np.sqrt(table.documents))[:, None]
        self.links = table.neighbours.sqrt()
        self.degree = np.maximum(np.asarray(self.links.sum(axis=1)), 1)
        self.unexplained = self._unexplained()

    def first_belief(self) -> np.ndarray:
        """Before any weights, a class is as likely as it has names with exact votes."""
        sizes = (np.minimum(self.votes.exact / self.needed, 1) * self.chances).sum(axis=0)
        sizes += PRIOR_NAMES + OWNER_NAMES * self.classes.owns_kind
        return (sizes / sizes.sum() + 2 * self.votes.exact) * self.classes.allowed

    def given(self, belief: np.ndarray, settled: np.ndarray) -> np.ndarray:
        """A vote for several classes is shared as `belief` has it.

        So "Mr." teaches `singer` in a text on music, and `PER` in news. `settled` has the names
        that the last round was sure of.
        """
        classes, settings, owner = self.classes, self.settings, self.classes.owner
        votes = self.votes.exact + (self.votes.broad @ owner.T) * _over(
            belief, belief @ owner @ owner.T
        )
        rest = belief * classes.owns_kind * ~np.isin(classes.labels, classes.background.marked)
        votes += self.unexplained * _over(rest, rest.sum(axis=1, keepdims=True))
        listed = self.links @ np.maximum(self._shares(votes), settled) / np.sqrt(self.degree)
        votes += settings.list_vote * listed * classes.allowed
        votes += settings.self_vote * self.needed * settled
        return self._balanced(self._shares(votes) * self.chances)

    def _unexplained(self) -> np.ndarray:
        """The background's votes on names that no type has a claim on.

        They count where the types are a small part of the corpus, as software is in articles on
        medicine. In a text on music, a name of which nothing is said is still a band or a song.
        """
        votes, classes, settings = self.votes, self.classes, self.settings
        claimed = votes.exact @ classes.is_type
        said = votes.exact.sum(axis=1) + 2 * votes.foreign
        weights = ~classes.terms / np.maximum(said, 2)
        covered = votes.exact @ classes.is_seeded @ weights / max(said @ weights, 1e-9)
        against = settings.foreign_vote * votes.foreign / self.needed[:, 0] ** 2
        against = np.minimum(against + settings.idle_vote * ~classes.terms, 1)
        return (against * np.exp(-2 * claimed) * (1 - covered) ** RARITY)[:, None]

    def _shares(self, votes: np.ndarray) -> np.ndarray:
        """Squared, so that a name with conflicting votes weighs less."""
        total = votes.sum(axis=1, keepdims=True)
        return _over(votes, total) ** 2 * np.minimum(total / self.needed, 1)

    def _balanced(self, targets: np.ndarray) -> np.ndarray:
        sizes = targets.sum(axis=0)
        weights = (sizes + BALANCE_FLOOR) ** -self.settings.balance
        weights *= _over(sizes.sum(), sizes @ weights)
        return targets * np.minimum(weights, self.settings.max_weight)


def _over(part: np.ndarray, whole: np.ndarray) -> np.ndarray:
    return part / np.maximum(whole, 1e-30)
