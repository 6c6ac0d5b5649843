"""Counting the labels and confidences that a pipeline gives to each name of a corpus."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

from spacy.language import Language
from spacy.tokens import Doc
from tqdm import tqdm

from spacy_conceptner.corpus.repository.boilerplate import repeated_capitals
from spacy_conceptner.corpus.repository.index import read_mentions
from spacy_conceptner.corpus.repository.search import MatchLocation
from spacy_conceptner.corpus.repository.shards import read_table
from spacy_conceptner.corpus.repository.store import Repository
from spacy_conceptner.formats.seeds.types import OTHER
from spacy_conceptner.learners.labelling.decision_list import DecisionList
from spacy_conceptner.learners.labelling.labeller import WHOLE_DOCUMENT, is_background
from spacy_conceptner.learners.methods.first_learner import FirstLearner
from spacy_conceptner.pipeline.decisions import FOREIGN, background_spans, reasons
from spacy_conceptner.pipeline.taggers import judge_of
from spacy_conceptner.text.document import from_doc
from spacy_conceptner.text.features.mentions import Mention
from .rulebook import first_learner
from .sample import Sampler
from .tagging import tag_shard

# The labels of untagged candidates: OTHER for a name of the background, "" for an undecided one.
UNTAGGED = (OTHER, "")
# Of rival spans, only one can be likelier than this.
LEADING = 0.5
# If this share of the tokens are untagged words with a capital, nouns have one too.
NOUN_SHARE = 0.08
UNDECIDED = "No component gave it a type."


@dataclass
class Name:
    text: str
    labels: Counter[str] = field(default_factory=Counter)  # mentions, by type or `UNTAGGED`
    belief: dict[str, float] = field(default_factory=lambda: defaultdict(float))
    places: dict[str, MatchLocation] = field(default_factory=dict)  # a label's first mention
    documents: int = 0
    # By label: why its mentions have that label, and the rules for that label that fired on them.
    reasons: dict[str, Counter[str]] = field(default_factory=lambda: defaultdict(Counter))
    rules: dict[str, Counter[str]] = field(default_factory=lambda: defaultdict(Counter))

    def sureness(self, label: str) -> float:
        """The mean probability of a label over all mentions, taking 0 where they have another."""
        return self.belief.get(label, 0) / self.labels.total()


class Survey(NamedTuple):
    names: list[Name]
    documents: int
    examples: list[tuple[Doc, str | int]]  # the first of the sample


def survey(
    nlp: Language, repository: Repository, examples: int = 0, repeats: bool = True
) -> Survey:
    """Tag a sample and tally each name. Probabilities are 1 if no component gives any.

    Without `repeats`, tags in text that many documents repeat are left out.
    """
    judge = judge_of(nlp, disabled_too=False)
    sampler = Sampler(nlp, repository.manifest.tokens)
    finder = _own_finder(nlp, repository)
    rules = learner.rules if (learner := first_learner(nlp)) else DecisionList([])
    names: dict[str, Name] = {}
    kept: list[tuple[Doc, str | int]] = []
    documents = tokens = 0
    shards = list(zip(repository.shards, repository.mention_files("spans"), strict=True))
    for shard, file in tqdm(shards, "Tagging", unit=" shards", mininterval=1, delay=1):
        candidates = read_mentions(file)
        repeated = {} if repeats else repeated_capitals(repository.index, shard)
        numbers = sampler.choose(len(read_table(shard, ["id"])), candidates)
        tagged = tag_shard(nlp, repository, shard, numbers)
        for number, (doc, source) in zip(numbers, tagged, strict=True):
            documents, tokens = documents + 1, tokens + len(doc)
            if len(kept) < examples and doc.ents:
                kept.append((doc, source))
            chances = judge.confidence(doc) if judge else [1.0] * len(doc.ents)
            found = [
                (e.text, e.start, e.end, e.label_, chance)
                for e, chance in zip(doc.ents, chances, strict=True)
                if e.start not in repeated.get(number, ())
            ]
            found += (
                _undecided(doc, finder) if finder else _untagged(doc, candidates.get(number, []))
            )
            why = reasons(doc)
            why |= {(a, b, OTHER): it for (a, b, label), it in why.items() if is_background(label)}
            relations = {(m.start, m.end): m.relations for m in candidates.get(number, [])}
            for text, start, end, label, chance in found:
                name = names.get(text) or names.setdefault(text, Name(text))
                name.labels[label] += 1
                name.belief[label] += chance
                default = UNDECIDED if label in UNTAGGED else FOREIGN
                name.reasons[label][why.get((start, end, label), default)] += 1
                if (rule := rules.match(relations.get((start, end), []))) and rule.label == label:
                    name.rules[label][str(rule)] += 1
                name.places.setdefault(label, MatchLocation(shard, number, start, end))
            for text in {row[0] for row in found}:
                names[text].documents += 1
    met = list(names.values())
    return Survey(met if repository.has_grammar else _without_nouns(met, tokens), documents, kept)


def _without_nouns(names: list[Name], tokens: int) -> list[Name]:
    """Drop single words that are never tagged, in a language whose nouns have capitals."""
    lone = {n.text: n for n in names if set(n.labels) == {""} and n.text.istitle()}
    lone = {text: name for text, name in lone.items() if " " not in text}
    if sum(name.labels.total() for name in lone.values()) < NOUN_SHARE * tokens:
        return names
    return [name for name in names if name.text not in lone]


def _own_finder(nlp: Language, repository: Repository) -> FirstLearner | None:
    """The first learner, if it finds its own candidates and the language has no grammar.

    The repository's index is then a poor source of names, since it takes any capital for one.
    """
    learner = None if repository.has_grammar else first_learner(nlp)
    kinds = [labeller.kind for labeller in learner.labellers] if learner else []
    return learner if kinds == [WHOLE_DOCUMENT] else None


def _undecided(doc: Doc, learner: FirstLearner) -> list[tuple[str, int, int, str, float]]:
    """The learner's own candidates that were left untagged."""
    document, places = from_doc(doc, parsed=False)
    spans = [(doc[places[a] : places[b - 1] + 1], label) for a, b, label in learner.label(document)]
    return [
        (span.text, span.start, span.end, *((OTHER, 1.0) if label == OTHER else ("", 0.0)))
        for span, label in spans
        if not any(token.ent_type for token in span)
    ]


def _untagged(doc: Doc, candidates: list[Mention]) -> list[tuple[str, int, int, str, float]]:
    tagged = doc.to_array("ENT_TYPE").tolist()
    background = {start for start, *_ in background_spans(doc)}
    return [
        (m.text, m.start, m.end, *((OTHER, 1.0) if m.start in background else ("", 0.0)))
        for m in candidates
        if m.chance > LEADING and not any(tagged[m.start : m.end])
    ]
