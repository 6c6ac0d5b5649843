"""The default first learner: the paper's decision list, mended for corpora of ordinary size."""

import warnings

import numpy as np

from ....errors import ConceptnerWarning
from ....features.relation import DESIGNATES, IS_A, relation
from ....features.spelling import HEAD, HONORIFIC
from ....labelling.decision_list import DecisionList, Rule
from ....labelling.labeller import StoredLabeller
from ....labelling.train.background import narrow_types, with_background
from ....labelling.train.banning import allowed
from ....labelling.train.rule_learning import balanced_laplace, learn_rules
from ....labelling.train.seed_instances import seed_instances
from ....labelling.train.views import View
from ....pretrained.encoder import Encoder
from ....repository.store import Repository
from ....seeds.bans import Ban
from ....seeds.types import Seeds
from ....text import english
from ...first_learner import FirstLearner
from ..classifier import Classifier
from ..settings import DEFAULTS, ConceptSettings
from ..term_labeller import TermLabeller
from .cotraining import cotrain
from .name_table import read_names
from .phrasing import learn_phrasings
from .seed_names import fixed_names, fixed_words
from .widening import widen

# How well a rule for persons must also tell them from "it".
PERSON_THRESHOLD = 0.9


def learn(
    repository: Repository,
    seeds: Seeds,
    encoder: Encoder | None = None,
    settings: ConceptSettings = DEFAULTS,
) -> FirstLearner:
    if repository.manifest.lang != "en":
        warnings.warn(
            "The method 'concept' reads English grammar, and will do badly on the language "
            f"'{repository.manifest.lang}'. Use --method tries, with some names as seeds.",
            ConceptnerWarning,
            stacklevel=2,
        )
    lowercase = any(kind.lowercase for kind in seeds.values())
    repository.build_index("nouns", "names", *["terms"] * lowercase)
    concepts, forms = with_background(seeds)
    classes = list(dict.fromkeys([*seeds, *concepts.values(), *forms.values()]))
    nouns = {noun: classes.index(label) for noun, label in concepts.items()}
    narrow = narrow_types(seeds)
    # The neighbours of "ship" are "car" and "bus", whose names are no ships.
    widened = widen(repository, concepts, settings)
    concepts |= {n: kind for n, kind in widened.items() if kind not in narrow}
    rules = _decision_list(repository, seeds, concepts, forms, settings)
    lexicon = repository.lexicon

    def grow(kind: str, settled: dict[str, int]) -> Classifier:
        table = read_names(repository, kind)
        _hide(table.context, seeds.banned)
        fixed = settled | fixed_names(seeds, classes, table.names)
        few = [classes.index(label) for label in narrow if kind == "names"]
        classifier = cotrain(table, kind, classes, rules, lexicon, fixed, few, encoder, settings)
        classifier.spelling = classifier.spelling.plus(fixed_words(seeds, classes))
        return classifier

    classifiers: list[StoredLabeller] = [grow("names", {})]
    if lowercase:
        terms = grow("terms", nouns)
        classifiers.insert(0, TermLabeller(terms, learn_phrasings(repository, seeds, terms)))
    return FirstLearner(seeds.types, repository.parsed, lexicon, rules, classifiers)


def _decision_list(
    repository: Repository,
    seeds: Seeds,
    concepts: dict[str, str],
    forms: dict[str, str],
    settings: ConceptSettings,
) -> DecisionList:
    labels = dict.fromkeys(sorted(english.words("neuter_pronouns")), "") | concepts
    instances = seed_instances(repository, seeds, {noun: noun for noun in labels})
    typed = [(labels[noun], relations, count) for noun, relations, count in instances]
    learned = _learned_rules(typed, forms[HONORIFIC], settings)
    rules = DecisionList(allowed(_given_rules(seeds, concepts, forms) + learned, seeds.banned))
    rules.credit(instances, labels)
    return rules


def _hide(context: View, bans: tuple[Ban, ...]) -> None:
    """Otherwise the context weights would learn a banned relation again."""
    if banned := {ban.conditions[0] for ban in bans if len(ban.conditions) == 1}:
        columns = [i for i, feature in enumerate(context.features) if feature in banned]
        context.matrix.data[np.isin(context.matrix.indices, columns)] = 0


def _given_rules(seeds: Seeds, concepts: dict[str, str], forms: dict[str, str]) -> list[Rule]:
    """The top of the list: the forms that mark a class, then a name's head word, then IsA."""
    longest_first = sorted(concepts, key=lambda concept: -concept.count(" "))
    conditions = forms | {
        relation(name, c): concepts[c] for name in (HEAD, IS_A) for c in longest_first
    }
    # Not for the broad types: "G20 leaders" does not make a person of the G20.
    for label in narrow_types(seeds):
        conditions |= {relation(DESIGNATES, noun): label for noun in seeds[label].concepts}
    return [Rule((condition,), label, 1.0, 0) for condition, label in conditions.items()]


def _learned_rules(
    instances: list[tuple[str, list[str], int]], persons: str, settings: ConceptSettings
) -> list[Rule]:
    """The instances of "it" have no label."""
    seeded = [instance for instance in instances if instance[0]]
    met = list(dict.fromkeys(label for label, _, _ in seeded))
    rules = learn_rules(seeded, met, balanced_laplace, settings.threshold)

    # "He" does most of the deciding and saying among the seeds, but countries and firms do it too.
    contrast = [instance for instance in instances if instance[0] in (persons, "")]
    personal = learn_rules(contrast, [persons, ""], balanced_laplace, PERSON_THRESHOLD)
    telling = {rule.conditions for rule in personal if rule.label == persons}
    return [rule for rule in rules if rule.label != persons or rule.conditions in telling]
