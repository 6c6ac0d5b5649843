"""The component that applies the first learner."""

import json
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any

from spacy.tokens import Doc

from spacy_conceptner.learners.labelling.decision_list import DecisionList
from spacy_conceptner.learners.labelling.labeller import Label
from spacy_conceptner.learners.labelling.settling import settled_labels
from spacy_conceptner.learners.methods.first_learner import FirstLearner
from spacy_conceptner.learners.proofreading.corrections import Corrections
from spacy_conceptner.text.document import Document, Entity, from_doc, within_sentences
from .component import Component, batches
from .doubts import record_doubts
from .known import matches_in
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
    corrections = Corrections()  # never changed in place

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
        sure, settled = [], set()
        matches = matches_in(doc, document, places, self.known) if self.known else []
        if self.corrections:
            labels = self.corrections.apply(document, labels)
        labels = settled_labels(document, matches, labels, self.model.lexicon)
        for start, end, label in labels:
            if label is not None:
                sure.append(Entity(places[start], places[end - 1] + 1, label))
                if label not in self.model.types and self.model.is_seed_name(
                    document.text(start, end)
                ):
                    settled.add(sure[-1])
        sure = within_sentences(doc, sure)
        self.set_annotations(doc, [entity for entity in sure if entity.label in self.model.types])
        if self.annotate_ents:
            others = [entity[:3] for entity in sure if entity.label not in self.model.types]
            refused = [entity[:3] for entity in sure if entity in settled]
            record_doubts(doc, self.model.types, self.model.lexicon, others, refused)
        return doc

    def _part_of(self, trained: "Trained") -> FirstLearner:
        self.corrections = trained.proofread.corrections
        return trained.learner

    def _files(self) -> dict[str, bytes]:
        assert self.model is not None
        lines = (json.dumps(rule, ensure_ascii=False) + "\n" for rule in self.model.rules.to_json())
        files = {RULES: "".join(lines).encode(), MODEL: pack(self.model.to_dict())}
        return files | ({CORRECTIONS: pack(self.corrections.to_dict())} if self.corrections else {})

    def _read(self, stored: Stored) -> FirstLearner:
        self.corrections = stored.optional(CORRECTIONS, Corrections.from_dict) or Corrections()
        with stored.open(RULES) as content:
            rules = DecisionList.from_json([json.loads(line) for line in content.splitlines()])
        with stored.model(self.vocab.lang) as data:
            return FirstLearner.from_dict(data, rules)

    def _from_dict(self, data: dict[str, Any]) -> FirstLearner:
        return FirstLearner.from_dict(data, DecisionList.from_json(data["rules"]))
