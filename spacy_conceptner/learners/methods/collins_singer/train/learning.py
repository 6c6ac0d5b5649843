"""Training a first learner by any of the five algorithms."""

from typing import NamedTuple

import numpy as np

from spacy_conceptner.corpus.repository.store import Repository
from spacy_conceptner.errors import ConceptnerError
from spacy_conceptner.formats.seeds.types import Seeds
from ....labelling.decision_list import DecisionList, Rule
from ....labelling.weights import Weights
from ...first_learner import FirstLearner
from ..classifier import ExampleClassifier
from ..settings import DEFAULTS, CollinsSingerSettings
from .bootstrapping import SEED_STRENGTH, VARIANTS, bootstrap
from .coboost import coboost
from .em import run_em
from .rivals import background_forms, rival_rules
from .seed_rules import check_seeds, seed_rules
from .table import Example, ExampleTable, Round

ALGORITHMS = ("em", *VARIANTS, "coboost")


class Fitted(NamedTuple):
    classes: list[str]
    rules: DecisionList
    weights: Weights | None
    rounds: list[Round]  # none for EM, which has one view


def learn(
    repository: Repository, seeds: Seeds, algorithm: str, settings: CollinsSingerSettings = DEFAULTS
) -> FirstLearner:
    given, table = seed_rules(seeds), ExampleTable.of(read_examples(repository, settings))
    check_seeds(seeds, set(table.features), _occurring(repository, list(given)))
    lang = repository.manifest.lang
    classes, rules, weights, _ = fit(
        table, given | rival_rules(table, given, lang, settings), algorithm, settings
    )
    lexicon = repository.lexicon
    forms = background_forms(seeds, lexicon, lang)
    classifier = ExampleClassifier(classes, lexicon, rules, weights, forms, settings)
    return FirstLearner(seeds.types, repository.parsed, lexicon, rules, [classifier])


def fit(
    table: ExampleTable,
    given: dict[str, str],
    algorithm: str,
    settings: CollinsSingerSettings = DEFAULTS,
) -> Fitted:
    """`given` has the label of each seed rule's feature, the strongest first."""
    classes = list(dict.fromkeys(given.values()))
    seeds = table.columns({feature: classes.index(label) for feature, label in given.items()})
    rules = [Rule((feature,), label, SEED_STRENGTH, 0) for feature, label in given.items()]
    if not seeds:
        return Fitted(classes, DecisionList(rules), None, [])
    if algorithm in VARIANTS:
        learned, rounds = bootstrap(table, seeds, len(classes), VARIANTS[algorithm], settings)
        rules += [
            Rule((table.features[column],), classes[label], round(strength, 4), max(round(n), 1))
            for column, label, strength, n in zip(*(p.tolist() for p in learned), strict=True)
            if column not in seeds
        ]
        return Fitted(classes, DecisionList(rules), None, rounds)
    seeded = table.first_match(seeds)
    if algorithm == "coboost":
        matrix, rounds = coboost(table, seeded, len(classes), settings)
        bias = np.zeros(len(classes))
    else:
        (matrix, bias), rounds = run_em(table, seeded, len(classes), settings), []
    return Fitted(classes, DecisionList(rules), Weights(table.features, matrix, bias), rounds)


def read_examples(
    repository: Repository, settings: CollinsSingerSettings = DEFAULTS
) -> list[Example]:
    # Rare examples tie by their hash: by their spelling, the limit would cut off the letter Z.
    query = """
        SELECT * FROM (
            SELECT relations, context, count(*) AS n FROM mentions WHERE len(context) > 0
            GROUP BY relations, context
            ORDER BY n DESC, md5(relations[1] || context[1]), relations LIMIT $most
        ) ORDER BY ALL
    """
    with repository.connect(ExampleClassifier.kind) as connection:
        examples = connection.execute(query, {"most": settings.max_examples}).fetchall()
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
