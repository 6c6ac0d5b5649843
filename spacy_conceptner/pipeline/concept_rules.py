"""The component that applies the first learner."""

import json
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any

from spacy.tokens import Doc

from spacy_conceptner.learners.labelling.decision import Decision
from spacy_conceptner.learners.labelling.decision_list import DecisionList
from spacy_conceptner.learners.labelling.known_names import KnownNames
from spacy_conceptner.learners.labelling.overrides import Corrections, Overrides
from spacy_conceptner.learners.labelling.settled import SettledNames, is_clear
from spacy_conceptner.learners.methods.first_learner import FirstLearner
from spacy_conceptner.text.document import Document, from_doc
from .component import Component, batches
from .decisions import by_tokens, decide_in_doc
from .storage import MODEL, Stored, pack

if TYPE_CHECKING:
    from spacy_conceptner.learners.training.stages import Trained

RULES = "rules.jsonl"
CORRECTIONS = "corrections.msgpack.gz"  # only a proofread model has it
SETTLED = "settled.msgpack.gz"  # only a model with a student has it


class ConceptRules(Component[FirstLearner]):
    """Tags the names that the decision list, and the weights grown from it, are sure of.

    If the model has a student, it only looks up the names that were settled in training.

    Niu, Li, Ding and Srihari (2003), sections 3 and 4.
    """

    factory = "concept_rules"
    own_reason = "The first learner chose its label."
    is_first_learner = True
    settled: SettledNames | None = None

    def __call__(self, doc: Doc) -> Doc:
        return self._annotate(doc, *self._label([doc])[0])

    def pipe(self, stream: Iterable[Doc], *, batch_size: int = 128) -> Iterator[Doc]:
        for docs in batches(stream, batch_size):
            try:
                found = self._label(docs)
            except Exception:  # one by one, so that the error handler loses only the faulty Doc
                yield from super().pipe(docs)
            else:
                yield from (self._annotate(doc, *own) for doc, own in zip(docs, found, strict=True))

    def _label(self, docs: list[Doc]) -> list[tuple[Document, list[int], list[Decision]]]:
        """For each Doc, what `from_doc` gives, and the proposals by its words."""
        if self.model is None:
            raise self._untrained()
        if self.settled:
            texts = [from_doc(doc, parsed=False) for doc in docs]
            return [(text, places, self.settled.proposals(text)) for text, places in texts]
        if self.model.parsed:
            for doc in docs:
                self._require_parse(doc)
        documents, places = zip(*(from_doc(d, parsed=self.model.parsed) for d in docs), strict=True)
        labels = self.model.label_each(list(documents))
        proposals = ([Decision(*label) for label in own] for own in labels)
        return list(zip(documents, places, proposals, strict=True))

    def _annotate(
        self, doc: Doc, document: Document, places: list[int], proposals: list[Decision]
    ) -> Doc:
        assert self.model is not None
        model, spans = self.model, []
        # The settled names have their corrections already.
        overrides = Overrides(self.overrides.known) if self.settled else self.overrides
        decisions = decide_in_doc(
            doc, by_tokens(proposals, places), overrides, model.lexicon, words=(document, places)
        )
        for span in decisions.spans:
            words = bisect_left(places, span.start), bisect_left(places, span.end)
            if span.label and span.label not in model.types:
                span = span._replace(final=model.is_seed_name(document.text(*words)))
            # The HMM knows the gazetteer too, and can see a longer name around one of its names.
            if not (self.settled and span.known) or is_clear(document, *words):
                spans.append(span)
        decisions.spans = spans
        self._write(doc, decisions)
        return doc

    def _part_of(self, trained: "Trained") -> FirstLearner:
        self.overrides.corrections = trained.proofread.corrections
        self._settle(trained.settled)
        return trained.learner

    def _settle(self, names: KnownNames | None) -> None:
        self.settled = None if names is None else SettledNames(names, self.overrides.corrections)

    def _files(self) -> dict[str, bytes]:
        assert self.model is not None
        lines = (json.dumps(rule, ensure_ascii=False) + "\n" for rule in self.model.rules.to_json())
        files = {RULES: "".join(lines).encode(), MODEL: self._packed(self.model.to_dict())}
        if self.settled:
            files[SETTLED] = pack(self.settled.names.to_dict())
        corrections = self.overrides.corrections
        return files | ({CORRECTIONS: pack(corrections.to_dict())} if corrections else {})

    def _read(self, stored: Stored) -> FirstLearner:
        self.overrides.corrections = (
            stored.optional(CORRECTIONS, Corrections.from_dict) or Corrections()
        )
        self._settle(stored.optional(SETTLED, KnownNames.from_dict))
        with stored.open(RULES) as content:
            rules = DecisionList.from_json([json.loads(line) for line in content.splitlines()])
        with self._unpacked(stored) as data:
            return FirstLearner.from_dict(data, rules)

    def _from_dict(self, data: dict[str, Any]) -> FirstLearner:
        return FirstLearner.from_dict(data, DecisionList.from_json(data["rules"]))
