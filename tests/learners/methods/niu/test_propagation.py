from spacy_conceptner.learners.labelling.decision_list import DecisionList, Rule
from spacy_conceptner.learners.methods.niu.settings import DEFAULTS
from spacy_conceptner.learners.methods.niu.train.propagation import Propagator, majority_tags
from spacy_conceptner.text.features.mentions import Mention

MAJORITY = DEFAULTS.majority
ORG, PER = ["Possess(ceo)"], ["Possess(wife)"]
RULES = DecisionList([Rule(tuple(ORG), "ORG", 0.99, 9), Rule(tuple(PER), "PER", 0.99, 9)])


def labels(domain_tags, *found):
    mentions = [Mention(i, i + 1, text, text, held, []) for i, (text, held) in enumerate(found)]
    return [label for _, _, label in Propagator(RULES, domain_tags, MAJORITY).label(mentions)]


def test_tyco_toys_is_an_organisation_everywhere():
    name = "Tyco Toys"
    tags = majority_tags(RULES, [(name, ORG, 11), (name, PER, 1), (name, [], 55)], MAJORITY)
    assert labels(tags, (name, PER), (name, [])) == ["ORG", "ORG"]


def test_postal_service_loses_its_conflicting_tags():
    name = "Postal Service"
    tags = majority_tags(RULES, [(name, ORG, 3), (name, PER, 2)], MAJORITY)
    assert labels(tags, (name, ORG)) == [None]


def test_one_sense_per_discourse():
    assert labels({}, ("Ford", []), ("Ford", PER), ("Acme", [])) == ["PER", "PER", None]
    assert labels({}, ("Ford", []), ("Ford", ORG)) == ["ORG", "ORG"]
    assert labels({}, ("Ford", PER), ("Ford", ORG)) == [None, None]
