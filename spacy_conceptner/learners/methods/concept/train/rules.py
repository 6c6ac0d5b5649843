"""The decision list: rules that the seeds give, then rules learned from the seeds' instances."""

from spacy_conceptner.corpus.repository.store import Repository
from spacy_conceptner.formats.seeds.types import Seeds
from spacy_conceptner.text.features.relation import AMONG, DESIGNATES, IS_A, MODIFIES, relation
from spacy_conceptner.text.features.spelling import HEAD
from ....labelling.decision_list import DecisionList, Rule
from ....labelling.train.background import THING, Background
from ....labelling.train.banning import allowed
from ....labelling.train.rule_learning import balanced_laplace, learn_rules
from ....labelling.train.seed_instances import seed_instances
from ..settings import ConceptSettings
from .widening import widen

# How well a rule for persons must also tell them from "it".
PERSON_THRESHOLD = 0.9

Instances = list[tuple[str, list[str], int]]  # class, relations, how often


def decision_list(
    repository: Repository, seeds: Seeds, background: Background, settings: ConceptSettings
) -> DecisionList:
    kinds, owners = background.kinds, background.owners
    # Each class stands for its kind's owner, but a type whose names are nouns stands for itself.
    broad = {c: c if c in seeds and seeds[c].lowercase else owners[kinds[c]] for c in kinds}
    # Only those are widened: "ship" has the neighbours "car" and "bus", whose names are no ships.
    widened = widen(
        repository, {noun: broad[c] for noun, c in background.concepts.items()}, settings
    )
    concepts = background.concepts | widened
    labels = dict.fromkeys(sorted(repository.grammar.neuter_pronouns), "") | concepts
    instances = seed_instances(repository, seeds, {noun: noun for noun in labels}, heads=True)
    typed = [(labels[noun], relations, count) for noun, relations, count in instances]

    # A band is told from all else by its own rules, and from persons by those of organisations.
    by_kind = [(broad.get(label, ""), held, count) for label, held, count in typed]
    learned = _learned_rules(by_kind, owners["person"], settings)
    if by_kind != typed:
        narrower = _learned_rules(typed, owners["person"], settings)
        learned[:0] = [rule for rule in narrower if rule.label not in broad.values()]
    given = _given_rules(concepts, background, settings)
    rules = DecisionList(allowed(given + learned, seeds.banned))
    rules.credit(instances, labels)
    return rules


def _given_rules(
    concepts: dict[str, str], background: Background, settings: ConceptSettings
) -> list[Rule]:
    """A name's head word and form come first, then what it is called, then weaker hints."""
    nouns = sorted(concepts, key=lambda concept: -concept.count(" "))
    # Only things: "G20 leaders" and "a Reuters reporter" name no persons.
    things = [noun for noun in nouns if background.kinds[concepts[noun]] == THING]

    def rules(name: str, nouns: list[str], accuracy: float) -> list[Rule]:
        return [Rule((relation(name, noun),), concepts[noun], accuracy, 0) for noun in nouns]

    forms = [Rule((form,), label, 1.0, 0) for form, label in background.forms.items()]
    return [
        *rules(HEAD, nouns, 1.0),
        *rules(IS_A, nouns, 1.0),
        *rules(DESIGNATES, things, 1.0),
        *rules(AMONG, nouns, settings.among_accuracy),
        *rules(MODIFIES, things, settings.modifies_accuracy),
        *forms,
    ]


def _learned_rules(instances: Instances, persons: str, settings: ConceptSettings) -> list[Rule]:
    """Learn rules from the seeds' instances. A rule for persons must also tell them from "it"."""
    seeded = [instance for instance in instances if instance[0]]
    met = list(dict.fromkeys(label for label, _, _ in seeded))
    rules = learn_rules(seeded, met, balanced_laplace, settings.threshold)

    # "He" does most of the deciding and saying among the seeds, but countries and firms do it too.
    contrast = [instance for instance in instances if instance[0] in (persons, "")]
    personal = learn_rules(contrast, [persons, ""], balanced_laplace, PERSON_THRESHOLD)
    telling = {rule.conditions for rule in personal if rule.label == persons}
    return [rule for rule in rules if rule.label != persons or rule.conditions in telling]
