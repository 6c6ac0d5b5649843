"""The component that runs the teacher and the proofreader on each text."""

import os
from threading import Lock
from typing import TYPE_CHECKING, Any

from spacy.tokens import Doc
from spacy.vocab import Vocab

from spacy_conceptner.errors import ConceptnerError
from spacy_conceptner.learners.labelling.deciding import Decisions
from spacy_conceptner.learners.labelling.decision import Decision
from spacy_conceptner.learners.proofreading.tagger import ProofreadingTagger
from spacy_conceptner.text.document import Entity, from_doc, sentence_starts
from .component import Component
from .decisions import decide_in_doc, recall
from .storage import MODEL, Stored

if TYPE_CHECKING:
    from spacy_conceptner.corpus.pretrained.state_model import StateModel
    from spacy_conceptner.learners.training.stages import Trained


class TeacherNer(Component[ProofreadingTagger]):
    """Tags names from a language model's reading of each sentence: slow, and best on new text.

    The language model is not stored with the pipeline. It is loaded when the first text comes.
    """

    factory = "teacher_ner"
    own_reason = "The proofreader judged it by the teacher's reading of its sentence."

    def __init__(
        self, vocab: Vocab, name: str, *, device: str, teacher: str | None, **options: Any
    ) -> None:
        super().__init__(vocab, name, **options)
        self.device, self.teacher = device, teacher
        # A fork has none of its parent's threads, and would wait for them even to free a model.
        self._loaded: dict[int, tuple[object, StateModel]] = {}  # by process
        self._first_process = os.getpid()
        self._lock = Lock()  # a tokenizer serves one thread at a time

    def __call__(self, doc: Doc) -> Doc:
        self._write(doc, self._decide(doc))
        return doc

    def confidence(self, doc: Doc) -> list[float]:
        """The probability of each of `doc.ents`, or 0 for one that it does not find itself."""
        decisions = recall(doc, self.name, self.model_id) or self._decide(doc)
        chances = {span[:3]: span.probability or 0.0 for span in decisions.spans}
        return [chances.get((ent.start, ent.end, ent.label_), 0.0) for ent in doc.ents]

    def _decide(self, doc: Doc) -> Decisions:
        proposals = [Decision(*entity) for entity in self.find(doc)]
        assert self.model is not None
        return decide_in_doc(doc, proposals, self.overrides, self.model.lexicon)

    def find(self, doc: Doc) -> list[Entity]:
        """The proofreader's names, with the background's.

        Each Doc is read by itself, since states in eight bits depend a little on their batch.
        """
        if self.model is None:
            raise self._untrained()
        document, places = from_doc(doc, parsed=False)
        if not places:
            return []
        marked = set(sentence_starts(doc))
        breaks = [i for i, place in enumerate(places) if place in marked]
        with self._lock:
            found = self.model.find(document, breaks, self._state_model())
        return [
            Entity(places[start], places[end - 1] + 1, label, sure)
            for start, end, label, sure in found
        ]

    def _state_model(self) -> "StateModel":
        from spacy_conceptner.corpus.pretrained.language_model import ModelSource, use_one_thread
        from spacy_conceptner.corpus.pretrained.state_model import StateModel

        assert self.model is not None
        name, revision = (self.teacher, None) if self.teacher else self.model.teacher
        source = ModelSource(name, revision, self.device)
        process = os.getpid()
        if process not in self._loaded or self._loaded[process][0] != source:
            try:
                if process != self._first_process:
                    use_one_thread()
                self._loaded[process] = source, StateModel(source)
            except ConceptnerError as error:
                raise ConceptnerError(
                    f"The component '{self.name}' cannot run its language model. {error} Its "
                    "settings `teacher` and `device` choose a folder with a copy, and where it "
                    "runs. The other components tag without one."
                ) from error
        if self._loaded[process][1].width != len(self.model.proofreader.scale.mean):
            raise ConceptnerError(
                f"The component '{self.name}' was trained with {self.model.teacher[0]}, and {name} "
                "is another model. Set its `teacher` to a copy of the first."
            )
        return self._loaded[process][1]

    def _untrained(self) -> ConceptnerError:
        return ConceptnerError(
            f"The component '{self.name}' is not trained. Train a pipeline with `conceptner train "
            "CORPUS --teacher default --keep-teacher --output DIR`, and load that."
        )

    def _options(self) -> dict[str, Any]:
        return super()._options() | {"device": self.device, "teacher": self.teacher}

    def _part_of(self, trained: "Trained") -> ProofreadingTagger:
        proofreader, source = trained.proofread.proofreader, trained.proofread.source
        if proofreader is None or source is None:
            raise ConceptnerError(
                f"The component '{self.name}' needs a proofreader. Give its method a `teacher`."
            )
        learner = trained.learner
        return ProofreadingTagger(learner.types, learner.lexicon, proofreader, source[:2])

    def _files(self) -> dict[str, bytes]:
        assert self.model is not None
        return {MODEL: self._packed(self.model.to_dict())}

    def _read(self, stored: Stored) -> ProofreadingTagger:
        with self._unpacked(stored) as data:
            return self._from_dict(data)

    def _from_dict(self, data: dict[str, Any]) -> ProofreadingTagger:
        return ProofreadingTagger.from_dict(data)
