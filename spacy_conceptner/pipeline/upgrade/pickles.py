"""Opening the first release's pickles, which hold its objects and name its modules.

Those modules are gone, so empty classes stand in for theirs. An old object's attributes are only
read: they become the plain data of format 1, for `upgrade`.
"""

import sys
from collections import namedtuple
from types import ModuleType
from typing import Any

import numpy as np

from .formats import upgrade

_OPTIONS = ("overwrite", "annotate_ents", "spans_key", "threshold")

_MOVED = {
    "mentions.lexicon": ["Lexicon"],
    "hmm.backoff": ["Backoff", "Bigrams", "Idle", "_Seen"],
    "hmm.states": ["States"],
    "hmm.text_model": ["TextModel"],
    "hmm.text_tagger": ["TextTagger"],
    "hmm.vocabulary": ["Vocabulary"],
    "hmm.word_table": ["WordTable"],
    "hmm.chunk_model": ["ChunkModel"],
    "hmm.chunk_tagger": ["ChunkTagger"],
    "learners.first_learner": ["FirstLearner"],
    "learners.decision_list": ["DecisionList", "Rule"],
    "learners.weights": ["Weights"],
    "learners.classifier": ["Classifier"],
    "learners.term_labeller": ["TermLabeller", "Phrasing"],
    "learners.collins_singer.classifier": ["ExampleClassifier"],
    "learners.tries.classifier": ["TrieClassifier"],
    "learners.tries.capitals": ["Capitals"],
    "learners.tries.edges": ["Edges"],
    "learners.tries.known": ["KnownNames"],
    "learners.tries.trie": ["Trie"],
}
# The attributes that each class stored under their own names.
_STORED = {
    "TextModel": "types classes vocabulary bigrams idle echo",
    "Vocabulary": "lexicon symbols priors words word_symbols word_counts letter_features "
    "letter_ratios",
    "ChunkModel": "types classes words bigrams parsed lexicon",
    "FirstLearner": "types parsed lexicon rules classifiers",
    "Classifier": "kind classes spelling context known",
    "ExampleClassifier": "classes weights forms",
    "TrieClassifier": "kind classes boundaries tries known",
    "Edges": "tries lengths known",
    "Trie": "keys mass depth",
}
_CAPITALS = "seeds phrases proper common ordinary openings titles leaders whole links tails grammar"
_LEXICON = (
    "ordinary lowly never_named capitalised title_cased standalone given_names titles heads "
    "demonyms nouns things qualifiers verbs adjectives"
)
_TUPLES = {
    "Rule": "conditions label accuracy instances",
    "Bigrams": "before symbol state_before state times",
    "Idle": "led kinds followed",
}

for _path, _names in _MOVED.items():
    _module = sys.modules.setdefault(f"spacy_conceptner.{_path}", ModuleType(_path))
    for _name in _names:
        _class = namedtuple(_name, _TUPLES[_name]) if _name in _TUPLES else type(_name, (), {})
        setattr(_module, _name, _class)


def read_pickled(old: dict[str, Any]) -> tuple[dict[str, Any], dict[str, Any] | None]:
    """From a pickled component's attributes: its options, and the data of its model, if any."""
    options = {key: old[key] for key in _OPTIONS if key in old}
    if old["model"] is None:
        return options, None
    return options, upgrade(_to_dict(old["model"]), 1, old["vocab"].lang or "")


def _to_dict(model: Any) -> dict[str, Any]:
    """What a component stored for this model."""
    kind = {"TextModel": "text", "ChunkModel": "chunks"}.get(type(model).__name__)
    return {"kind": kind, "model": _plain(model)} if kind else _plain(model)


def _plain(value: Any) -> Any:
    name, old = type(value).__name__, getattr(value, "__dict__", {})
    data = {key: _plain(old[key]) for key in _STORED.get(name, "").split()}
    match name:
        case "list":
            return [_plain(item) for item in value]
        case "Bigrams" | "Idle":
            return value._asdict()
        case "Lexicon":
            sets = {key: old[key] for key in _LEXICON.split()}
            words = sorted(frozenset().union(*sets.values()))
            masks = {key: np.array([w in sets[key] for w in words], bool) for key in sets}
            return {"words": words, "masks": masks}
        case "DecisionList":
            seeds = {rule: {"seeds": nouns} for rule, nouns in old["seeds"].items()}
            return [rule._asdict() | seeds.get(rule, {}) for rule in old["rules"]]
        case "Weights":
            return {"features": list(old["rows"]), "matrix": old["matrix"], "bias": old["bias"]}
        case "TermLabeller":
            phrasings = {
                label: [sorted(each.concepts), sorted(each.modifiers), each.compound]
                for label, each in old["phrasings"].items()
            }
            return _plain(old["classifier"]) | {"phrasings": phrasings}
        case "ExampleClassifier":
            return data | {"kind": "examples"}
        case "TrieClassifier":
            return data | {"cased": type(old["boundaries"]).__name__ == "Capitals"}
        case "Capitals":
            return {key: sorted(old[key]) for key in _CAPITALS.split()}
    return data or value
