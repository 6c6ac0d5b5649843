"""Everything that `concept_rules` or `seeded_ner` needs to label a new document."""

from dataclasses import dataclass
from importlib import import_module
from typing import Any

from spacy_conceptner.text.collector import collector_paused
from spacy_conceptner.text.document import Document
from spacy_conceptner.text.features.mentions import KINDS
from spacy_conceptner.text.lexicon import Lexicon
from spacy_conceptner.text.reading import Reading
from ..labelling.decision_list import DecisionList
from ..labelling.labeller import WHOLE_DOCUMENT, Label, Labeller, StoredLabeller, label_documents
from .concept.classifier import Classifier
from .concept.span_labeller import SpanLabeller
from .concept.term_labeller import TermLabeller

# The module and class that read each kind of stored classifier. Other methods' load on demand.
_READERS = {
    "spans": ("concept.span_labeller", "SpanLabeller"),
    "phrases": ("concept.span_labeller", "SpanLabeller"),
    "names": ("concept.classifier", "Classifier"),
    "terms": ("concept.term_labeller", "TermLabeller"),
    "chunks": ("niu.rule_labeller", "RuleLabeller"),
    "examples": ("collins_singer.classifier", "ExampleClassifier"),
    WHOLE_DOCUMENT: ("tries.classifier", "TrieClassifier"),
}


@dataclass
class FirstLearner:
    types: list[str]  # the user's labels; any other label is the background's
    parsed: bool  # whether its relations come from a parse
    lexicon: Lexicon
    rules: DecisionList
    classifiers: list[StoredLabeller]

    @property
    def labellers(self) -> list[Labeller]:
        return [*self.classifiers]

    def label(self, document: Document) -> list[Label]:
        return self.label_each([document])[0]

    def label_each(self, documents: list[Document]) -> list[list[Label]]:
        if not self.labellers:  # outside English, the proofreader found all names
            return [[] for _ in documents]
        if [labeller.kind for labeller in self.labellers] == [WHOLE_DOCUMENT]:
            return list(map(self.labellers[0].label, documents))
        with collector_paused():
            return self._label_mentions(documents)

    def _label_mentions(self, documents: list[Document]) -> list[list[Label]]:
        """A call of its own, so that its objects are freed before garbage is collected again."""
        readings = [Reading(document, self.lexicon) for document in documents]
        return label_documents(self.labellers, lambda kind: list(map(KINDS[kind], readings)))

    def is_seed_name(self, name: str) -> bool:
        """Whether the default method's seeds settle this name."""
        for part in self.classifiers:
            own = part.classifier if isinstance(part, SpanLabeller | TermLabeller) else part
            if isinstance(own, Classifier) and own.is_seed_name(name):
                return True
        return False

    def to_dict(self) -> dict[str, Any]:
        """All but the rules, which are stored apart for people to read."""
        return {
            "types": self.types,
            "parsed": self.parsed,
            "lexicon": self.lexicon.to_dict(),
            "classifiers": [classifier.to_dict() for classifier in self.classifiers],
        }

    @classmethod
    def from_dict(cls, data: dict[str, Any], rules: DecisionList) -> "FirstLearner":
        lexicon = Lexicon.from_dict(data["lexicon"])
        classifiers = []
        for part in data["classifiers"]:
            module, name = _READERS[part["kind"]]
            reader = getattr(import_module(f".{module}", __package__), name)
            classifiers.append(reader.from_dict(part, lexicon, rules))
        return cls(data["types"], data["parsed"], lexicon, rules, classifiers)
