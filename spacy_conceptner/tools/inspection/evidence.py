"""What speaks for a name's label, in the words that the report and the review's page share."""

from collections import Counter

from spacy.language import Language

from spacy_conceptner.learners.labelling.decision_list import DecisionList
from spacy_conceptner.pipeline.concept_rules import ConceptRules
from spacy_conceptner.text.features.spelling import name_key
from spacy_conceptner.text.lexicon import Lexicon
from .rulebook import first_learner, span_labeller

RULES = 2  # for a name
NO_RULE = "No rule supports it, so its spelling and contexts decided."


class Evidence:
    def __init__(self, nlp: Language, lexicon: Lexicon) -> None:
        learner = first_learner(nlp)
        self.rules = learner.rules if learner else DecisionList([])
        self._labeller, self._grammar = span_labeller(learner), lexicon.grammar

    def added_to(self, reason: str, name: str, fired: Counter[str]) -> str:
        """A component's reason, then the rules that fired on the name and the teacher's nouns."""
        parts = [
            f"The rule {rule} fired on {count:,} of its mentions."
            for rule, count in fired.most_common(RULES)
        ]
        if self._labeller:
            called = self._labeller.called
            term = self._grammar.singular(name.lower())
            if nouns := called.get(name_key(name)) or called.get(term):
                parts.append(f"The teacher calls it: {', '.join(nouns)}.")
            if not parts and reason == ConceptRules.own_reason:
                parts.append(NO_RULE)
        return " ".join([reason, *parts])
