"""From a repository and seeds to a first learner, by any of the five algorithms."""

from typing import NamedTuple

import numpy as np

from ....errors import ConceptnerError
from ....labelling.decision_list import DecisionList, Rule
from ....labelling.weights import Weights
from ....repository.store import Repository
from ....seeds.types import Seeds
from ...first_learner import FirstLearner
from ..classifier import ExampleClassifier
from .bootstrapping import SEED_STRENGTH, Bootstrapping, bootstrap
from .coboost import Boosting, coboost
from .em import Expectation, run_em
from .rivals import background_forms, rival_rules
from .seed_rules import check_seeds, seed_rules
from .table import Example, ExampleTable, Round

Settings = Bootstrapping | Boosting | Expectation
ALGORITHMS: dict[str, Settings] = {
    "em": Expectation(),
    "yarowsky": Bootstrapping(separate=False, cautious=False),
    "yarowsky-cautious": Bootstrapping(separate=False, cautious=True, by_name=True),
    "dl-cotrain": Bootstrapping(separate=True, cautious=True),
    "coboost": Boosting(),
}
# Only this many distinct examples, the most frequent, are learned from. It bounds time and memory.
MAX_EXAMPLES = 400_000


class Fitted(NamedTuple):
    classes: list[str]
    rules: DecisionList
    weights: Weights | None
    rounds: list[Round]  # none for EM, which has one view


def learn(repository: Repository, seeds: Seeds, algorithm: str) -> FirstLearner:
    given, table = seed_rules(seeds), ExampleTable.of(read_examples(repository))
    check_seeds(seeds, set(table.features), _occurring(repository, list(given)))
    classes, rules, weights, _ = fit(
        table, given | rival_rules(table, given), ALGORITHMS[algorithm]
    )
    lexicon = repository.lexicon
    forms = background_forms(seeds, lexicon)
    classifier = ExampleClassifier(classes, lexicon, rules, weights, forms)
    return FirstLearner(seeds.types, repository.parsed, lexicon, rules, [classifier])


def fit(table: ExampleTable, given: dict[str, str], settings: Settings) -> Fitted:
    """`given` has the label of each seed rule's feature, the strongest first."""
    classes = list(dict.fromkeys(given.values()))
    seeds = table.columns({feature: classes.index(label) for feature, label in given.items()})
    rules = [Rule((feature,), label, SEED_STRENGTH, 0) for feature, label in given.items()]
    if not seeds:
        return Fitted(classes, DecisionList(rules), None, [])
    if isinstance(settings, Bootstrapping):
        learned, rounds = bootstrap(table, seeds, len(classes), settings)
        rules += [
            Rule((table.features[column],), classes[label], round(strength, 4), max(round(n), 1))
            for column, label, strength, n in zip(*(p.tolist() for p in learned), strict=True)
            if column not in seeds
        ]
        return Fitted(classes, DecisionList(rules), None, rounds)
    seeded = table.first_match(seeds)
    if isinstance(settings, Boosting):
        matrix, rounds = coboost(table, seeded, len(classes), settings)
        bias = np.zeros(len(classes))
    else:
        (matrix, bias), rounds = run_em(table, seeded, len(classes), settings), []
    return Fitted(classes, DecisionList(rules), Weights(table.features, matrix, bias), rounds)


def read_examples(repository: Repository) -> list[Example]:
    # Rare examples tie by their hash: by their spelling, the limit would cut off the letter Z.
    query = """
        SELECT * FROM (
            SELECT relations, context, count(*) AS n FROM mentions WHERE len(context) > 0
            GROUP BY relations, context
            ORDER BY n DESC, md5(relations[1] || context[1]), relations LIMIT $most
        ) ORDER BY ALL
    """
    with repository.connect(ExampleClassifier.kind) as connection:
        examples = connection.execute(query, {"most": MAX_EXAMPLES}).fetchall()
    if not examples:
        raise ConceptnerError(
            "The corpus has no name with an apposition ('Cooper, a lawyer') or after a noun and a "
            "preposition ('a plant in Georgia'). Add more English text, or use --method tries."
        )
    return examples


def _occurring(repository: Repository, features: list[str]) -> set[str]:
    """Those of the spelling features that any name has, whatever its context."""
    query = """
        SELECT DISTINCT feature FROM (SELECT unnest(relations) AS feature FROM mentions)
        WHERE feature IN (SELECT unnest($features::VARCHAR[]))
    """
    with repository.connect(ExampleClassifier.kind) as connection:
        return {row[0] for row in connection.execute(query, {"features": features}).fetchall()}
