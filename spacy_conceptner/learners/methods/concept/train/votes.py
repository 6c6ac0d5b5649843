"""The votes on a name, from the rules at all its mentions and from its own words."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from spacy_conceptner.formats.seeds.types import OTHER
from spacy_conceptner.text.features.relation import IS_A, MODIFIES
from spacy_conceptner.text.features.spelling import HEAD, is_term
from spacy_conceptner.text.grammar import EVERYDAY, FAMILIAR, Grammar
from ....labelling.decision_list import DecisionList, Rule
from ....labelling.rule_sources import given_noun
from ..settings import ConceptSettings
from .classes import Classes
from .name_table import NameTable

# A term cannot be of a class whose names have capitals. This share of its votes for such a class
# goes to the plain nouns instead, and all of its votes for the user's OTHER.
CROSSING = 0.2
# The votes of a seed's own uses, times the root of its documents. They teach its type's contexts.
SEED_VOTE = 3.0
# How plain a phrase is that ends in a common word, beside an everyday noun by itself.
PLAIN_PHRASE = 0.3
# The share of a noun's votes from which the terms that end in it inherit its type.
CLEAR_HEAD = 0.7
# The vote of a noun that no class has: as a name's head, as what the name is called, and as
# the only noun that the name modifies.
FOREIGN = {HEAD: 1.5, IS_A: 0.5, MODIFIES: 1.0}


@dataclass
class Votes:
    exact: np.ndarray  # name by class: "the singer X" votes for the class that has "singer"
    broad: np.ndarray  # name by the owner of a kind: "Mr. X" votes for any class of persons
    foreign: np.ndarray  # by name: the votes of nouns that no class has

    def __add__(self, other: "Votes") -> "Votes":
        return Votes(
            self.exact + other.exact, self.broad + other.broad, self.foreign + other.foreign
        )


def count_votes(
    table: NameTable,
    rules: DecisionList,
    classes: Classes,
    grammar: Grammar,
    settings: ConceptSettings,
) -> Votes:
    fired: Counter[tuple[int, Rule]] = Counter()
    unknown: Counter[tuple[int, str]] = Counter()
    modifying = np.zeros(len(table.names))
    for row, relations, count in table.relations:
        matched = rules.matches(relations)
        # The first rule of each sort votes: "the frigate Mary Rose sank" has a noun and a verb.
        for rule in {_sort(rule): rule for rule in reversed(matched)}.values():
            fired[row, rule] += count
        called = [r for r in relations if r.partition("(")[0] in FOREIGN]
        modifying[row] += count * any(r.startswith(MODIFIES) for r in called)
        if called and not any(_sort(rule) in (HEAD, IS_A) for rule in matched):
            unknown.update({(row, r): count for r in called if " " not in r and r[-4:].islower()})

    shape = classes.allowed.shape
    votes = Votes(np.zeros(shape), np.zeros(shape), np.zeros(shape[0]))
    background = classes.background
    for (row, rule), count in fired.items():
        noun, column = given_noun(rule.conditions[0]), classes.column[rule.label]
        weight = _weight(rule, table.names[row], classes.owns_kind[column], grammar, settings)
        if rule.conditions[0].startswith(MODIFIES):  # "Java" modifies much that it is not
            weight *= count / modifying[row]
        specific = noun in background.concepts and noun not in background.general
        tally = votes.exact if specific or not classes.owns_kind[column] else votes.broad
        tally[row, column] += weight * count**0.5  # a rule that fires again says less than another
    for (row, relation), count in unknown.items():
        name = relation.partition("(")[0]
        share = count / table.mentions[row] if name == MODIFIES else 1
        votes.foreign[row] += FOREIGN[name] * share * count**0.5
    if classes.is_noun.any():
        _vote_on_terms(votes, table, classes, grammar, settings)
    return votes


def _sort(rule: Rule) -> str:
    """A rule's sort: "learned", "form", HEAD, or IS_A for all other rules that name a noun."""
    if rule.instances:
        return "learned"
    name = rule.conditions[0].partition("(")[0]
    return HEAD if name == HEAD else "form" if name == "Form" else IS_A


def _weight(
    rule: Rule, name: str, owns_kind: bool, grammar: Grammar, settings: ConceptSettings
) -> float:
    sort = _sort(rule)
    if sort == HEAD:
        if not is_term(name):
            return settings.head_vote
        # "Citric acid" is a name, and "similar method" is none.
        rare = min(map(grammar.commonness, name.split()[:-1]), default=0) < EVERYDAY
        return settings.head_vote * (
            settings.term_head_share if rare else settings.loose_head_share
        )
    share = settings.thing_share if rule.label == OTHER and not is_term(name) else 1.0
    if sort == "learned":
        # Rules are learned from nouns, so they suit a term as they are.
        if is_term(name):
            return settings.learned_vote
        # Those of a type within a kind do not vote: "to use" is said of much besides software.
        return share * settings.learned_vote * owns_kind
    return share * (settings.form_vote if sort == "form" else settings.called_vote * rule.accuracy)


def _vote_on_terms(
    votes: Votes, table: NameTable, classes: Classes, grammar: Grammar, settings: ConceptSettings
) -> None:
    """Give terms votes only for `lowercase` types and for plain nouns. Common words are plain."""
    crossing = np.where(classes.is_seeded & ~classes.is_type, 1.0, CROSSING)
    plain = ((votes.exact + votes.broad) * ~classes.allowed) @ crossing * classes.terms
    plain += votes.broad @ classes.is_noun
    votes.exact *= classes.allowed
    votes.broad *= classes.allowed & ~classes.is_noun
    for row in np.flatnonzero(classes.terms).tolist():
        name, root = table.names[row], table.documents[row] ** 0.5
        if label := classes.background.concepts.get(name):
            own = classes.takes_terms[classes.column[label]]
            votes.exact[row], plain[row] = 0, 0 if own else SEED_VOTE * root
            votes.exact[row, classes.column[label]] = own * SEED_VOTE * root
        elif (level := min(grammar.commonness(name.rpartition(" ")[2]) - FAMILIAR, 6) / 6) > 0:
            plain[row] += settings.plain_vote * (PLAIN_PHRASE if " " in name else level * root)
    votes.exact += np.outer(plain, classes.is_noun)
    _pass_on_heads(votes, table, classes)


def _pass_on_heads(votes: Votes, table: NameTable, classes: Classes) -> None:
    """If "polymerase" is clearly of a type, and no seed, that is a vote for "RNA polymerase"."""
    shares = votes.exact / np.maximum(votes.exact.sum(axis=1, keepdims=True), 1) * classes.is_type
    clear = {
        table.names[row]: shares[row]
        for row in np.flatnonzero(classes.terms & (shares.max(axis=1) > CLEAR_HEAD)).tolist()
        if table.names[row] not in classes.background.concepts
    }
    for row, name in enumerate(table.names):
        if " " in name and classes.terms[row] and (head := name.rpartition(" ")[2]) in clear:
            votes.exact[row] += clear[head]
