"""The component that applies the first learner."""

import json
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any

from spacy.tokens import Doc

from spacy_conceptner.learners.labelling.decision import Decision
from spacy_conceptner.learners.labelling.decision_list import DecisionList
from spacy_conceptner.learners.labelling.labeller import Label
from spacy_conceptner.learners.labelling.overrides import Corrections
from spacy_conceptner.learners.methods.first_learner import FirstLearner
from spacy_conceptner.text.document import Document, from_doc
from .component import Component, batches
from .decisions import decide_in_doc
from .storage import MODEL, Stored, pack

if TYPE_CHECKING:
    from spacy_conceptner.learners.training.stages import Trained

RULES = "rules.jsonl"
CORRECTIONS = "corrections.msgpack.gz"  # only a proofread model has it


class ConceptRules(Component[FirstLearner]):
    """Tags the names that the decision list, and the weights grown from it, are sure of.

    Niu, Li, Ding and Srihari (2003), sections 3 and 4.
    """

    factory = "concept_rules"
    own_reason = "The first learner chose its label."
    is_first_learner = True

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

    def _label(self, docs: list[Doc]) -> list[tuple[Document, list[int], list[Label]]]:
        """For each Doc, what `from_doc` gives, and its labels."""
        if self.model is None:
            raise self._untrained()
        if self.model.parsed:
            for doc in docs:
                self._require_parse(doc)
        documents, places = zip(*(from_doc(d, parsed=self.model.parsed) for d in docs), strict=True)
        return list(zip(documents, places, self.model.label_each(list(documents)), strict=True))

    def _annotate(
        self, doc: Doc, document: Document, places: list[int], labels: list[Label]
    ) -> Doc:
        assert self.model is not None
        model = self.model
        proposals = [Decision(places[a], places[b - 1] + 1, label) for a, b, label in labels]
        decisions = decide_in_doc(
            doc, proposals, self.overrides, model.lexicon, words=(document, places)
        )
        for number, span in enumerate(decisions.spans):
            if span.label and span.label not in model.types:
                words = bisect_left(places, span.start), bisect_left(places, span.end)
                if model.is_seed_name(document.text(*words)):
                    decisions.spans[number] = span._replace(final=True)
        self._write(doc, decisions)
        return doc

    def _part_of(self, trained: "Trained") -> FirstLearner:
        self.overrides.corrections = trained.proofread.corrections
        return trained.learner

    def _files(self) -> dict[str, bytes]:
        assert self.model is not None
        lines = (json.dumps(rule, ensure_ascii=False) + "\n" for rule in self.model.rules.to_json())
        files = {RULES: "".join(lines).encode(), MODEL: self._packed(self.model.to_dict())}
        corrections = self.overrides.corrections
        return files | ({CORRECTIONS: pack(corrections.to_dict())} if corrections else {})

    def _read(self, stored: Stored) -> FirstLearner:
        self.overrides.corrections = (
            stored.optional(CORRECTIONS, Corrections.from_dict) or Corrections()
        )
        with stored.open(RULES) as content:
            rules = DecisionList.from_json([json.loads(line) for line in content.splitlines()])
        with self._unpacked(stored) as data:
            return FirstLearner.from_dict(data, rules)

    def _from_dict(self, data: dict[str, Any]) -> FirstLearner:
        return FirstLearner.from_dict(data, DecisionList.from_json(data["rules"]))
