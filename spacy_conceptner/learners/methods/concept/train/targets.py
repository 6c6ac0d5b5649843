"""Turning votes into the regressions' targets: a weight for each name and class.

A name's votes are first gathered by class. Each class then gets

    (its share of the votes) ** 2  *  min(all votes / needed, 1)  *  chance of the boundaries

Squaring makes a name with conflicting votes weigh less. A frequent name needs more votes, since it
meets stray rules. Last, small classes are weighted up.

For example, with the types `singer` and `PER`, "Adele" has 2 exact votes from "the singer Adele"
and 4 broad votes for persons from "Ms. Adele". The last round believed `singer` 0.75 and `PER`
0.25, so the broad votes are shared 3 to 1, which makes 5 and 1. She needs 1 vote and has 6. Before
balancing, her targets are (5/6) ** 2 = 0.69 for `singer` and (1/6) ** 2 = 0.03 for `PER`.
"""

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
        """The targets of the next round. All three arrays are name by class.

        `belief` has the last round's probabilities, and `settled` those that it was sure of.
        """
        settings = self.settings
        votes = self.votes.exact + self._broad(belief) + self._unexplained_by_class(belief)
        listed = self.links @ np.maximum(self._shares(votes), settled) / np.sqrt(self.degree)
        votes += settings.list_vote * listed * self.classes.allowed
        votes += settings.self_vote * self.needed * settled
        return self._balanced(self._shares(votes) * self.chances)

    def _broad(self, belief: np.ndarray) -> np.ndarray:
        """A kind's votes, shared among its classes. So "Mr." teaches `singer` in a music text."""
        owner = self.classes.owner
        return (self.votes.broad @ owner.T) * _over(belief, belief @ owner @ owner.T)

    def _unexplained_by_class(self, belief: np.ndarray) -> np.ndarray:
        """Share each name's `_unexplained` vote among the classes that own a kind.

        Classes that only a spelling can give, such as nationalities, get no share.
        """
        classes = self.classes
        owners = belief * classes.owns_kind * ~np.isin(classes.labels, classes.background.marked)
        return self.unexplained * _over(owners, owners.sum(axis=1, keepdims=True))

    def _unexplained(self) -> np.ndarray:
        """For each name, a vote of up to 1 that it is of none of the narrow types.

        It comes from nouns that no class has, or from a lack of any evidence. It is weaker when
        the name has votes for a type, and when the seeds cover most of the corpus's names: in a
        text on music, a name of which nothing is said is still a band or a song.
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
        """The first two factors of the formula above."""
        total = votes.sum(axis=1, keepdims=True)
        return _over(votes, total) ** 2 * np.minimum(total / self.needed, 1)

    def _balanced(self, targets: np.ndarray) -> np.ndarray:
        sizes = targets.sum(axis=0)
        weights = (sizes + BALANCE_FLOOR) ** -self.settings.balance
        weights *= _over(sizes.sum(), sizes @ weights)
        return targets * np.minimum(weights, self.settings.max_weight)


def _over(part: np.ndarray, whole: np.ndarray) -> np.ndarray:
    return part / np.maximum(whole, 1e-30)
