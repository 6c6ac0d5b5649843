"""The default first learner: the paper's decision list, mended for corpora of ordinary size."""

from ..mentions.relation import IS_A, relation
from ..mentions.spelling import HEAD
from ..repository.store import Repository
from ..seeds import Seeds
from .background import with_background
from .cotraining import cotrain
from .decision_list import DecisionList, Rule
from .first_learner import FirstLearner
from .labeller import Labeller
from .name_table import read_names
from .rule_learning import balanced_laplace, learn_rules
from .seed_instances import seed_instances, types_of
from .widening import widen

# Far below the paper's 0.9: a name's mentions vote together, so single rules may err.
THRESHOLD = 0.55


def learn(repository: Repository, seeds: Seeds) -> FirstLearner:
    concepts, forms = with_background(seeds)
    classes = list(dict.fromkeys([*seeds, *concepts.values(), *forms.values()]))
    concepts |= widen(repository, concepts)
    longest_first = sorted(concepts, key=lambda concept: -concept.count(" "))
    on_top = [
        *(Rule((form,), label, 1.0, 0) for form, label in forms.items()),
        *(
            Rule((relation(name, c),), concepts[c], 1.0, 0)
            for name in (HEAD, IS_A)
            for c in longest_first
        ),
    ]
    instances = seed_instances(repository, seeds, concepts)
    met = [label for label in classes if any(label == found for found, _, _ in instances)]
    rules = DecisionList(on_top + learn_rules(instances, met, balanced_laplace, THRESHOLD))
    lexicon = repository.lexicon
    classifier = cotrain(read_names(repository, "names"), "names", classes, rules, lexicon)
    return FirstLearner(types_of(seeds), repository.parsed, lexicon, rules, [classifier])


def consolidate(repository: Repository, learner: FirstLearner) -> list[Labeller]:
    """Nothing to add: pooling already gives a name one tag in a document and in the corpus."""
    return learner.labellers
