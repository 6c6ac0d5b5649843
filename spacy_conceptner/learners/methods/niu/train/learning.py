"""Training the first learner and labelling the corpus, as in Niu et al. (2003)."""

from spacy_conceptner.corpus.repository.store import Repository
from spacy_conceptner.formats.seeds.types import Seeds
from spacy_conceptner.text.features.relation import IS_A, relation
from ....labelling.decision_list import DecisionList, Rule
from ....labelling.labeller import Labeller
from ....labelling.train.banning import allowed
from ....labelling.train.rule_learning import balanced_laplace, learn_rules, scaled_laplace
from ....labelling.train.seed_instances import seed_instances
from ...first_learner import FirstLearner
from ..rule_labeller import RuleLabeller
from ..settings import DEFAULTS, NiuSettings
from .propagation import Propagator, majority_tags


def learn(repository: Repository, seeds: Seeds, settings: NiuSettings = DEFAULTS) -> FirstLearner:
    concepts = {concept: label for label, kind in seeds.items() for concept in kind.concepts}
    on_top = [
        Rule((relation(IS_A, concept),), label, 1.0, 0) for concept, label in concepts.items()
    ]
    on_top.sort(key=lambda rule: -rule.conditions[0].count(" "))
    instances = seed_instances(repository, seeds, {noun: noun for noun in concepts})
    typed = ((concepts[noun], relations, count) for noun, relations, count in instances)
    accuracy = scaled_laplace if settings.scaled_counts else balanced_laplace
    learned = learn_rules(typed, list(seeds), accuracy, settings.threshold)
    rules = DecisionList(allowed(on_top + learned, seeds.banned))
    rules.credit(instances, concepts)
    labeller = RuleLabeller(rules, settings)
    return FirstLearner(seeds.types, repository.parsed, repository.lexicon, rules, [labeller])


def consolidate(repository: Repository, learner: FirstLearner) -> list[Labeller]:
    """The labeller of the training corpus: the rules, with their tags propagated."""
    (labeller,) = learner.classifiers
    assert isinstance(labeller, RuleLabeller)
    majority = labeller.settings.majority
    query = """
        SELECT text, relations, count(*) FROM mentions
        WHERE "end" - start > 1 AND len(relations) > 0 GROUP BY ALL ORDER BY ALL
    """
    with repository.connect("chunks") as connection:
        domain_tags = majority_tags(learner.rules, connection.execute(query).fetchall(), majority)
    return [Propagator(learner.rules, domain_tags, majority)]
