"""The component that runs the teacher and the proofreader on each text."""

import os
from collections.abc import Iterable, Iterator
from itertools import starmap
from threading import Lock
from typing import TYPE_CHECKING, Any

from spacy.tokens import Doc
from spacy.vocab import Vocab

from spacy_conceptner.errors import ConceptnerError, warn
from spacy_conceptner.learners.hmm.text_model import TextModel
from spacy_conceptner.learners.hmm.text_tagger import TextTagger
from spacy_conceptner.learners.labelling.deciding import Decisions
from spacy_conceptner.learners.labelling.decision import Decision
from spacy_conceptner.learners.proofreading.tagger import ProofreadingTagger
from spacy_conceptner.text.document import Entity, from_doc, sentence_starts
from spacy_conceptner.text.overlaps import without_overlaps
from spacy_conceptner.text.passages import Passage, cut
from spacy_conceptner.version import RUNTIME_EXTRA, TEACHER_EXTRA
from .component import Component, batches
from .decisions import decide_in_doc, recall
from .storage import MODEL, Stored
from .unsure import share_passages

if TYPE_CHECKING:
    from spacy_conceptner.corpus.pretrained.language_model import ModelSource
    from spacy_conceptner.corpus.pretrained.word_states import WordStates
    from spacy_conceptner.learners.training.stages import Trained

# The teacher reads a passage if the HMM is less sure than this of any token. Lower is faster.
READ_BELOW = 0.993


class TeacherNer(Component[ProofreadingTagger]):
    """Tags names from a language model's reading of the sentences of which the HMM is unsure.

    The language model is loaded when the first text comes: the copy that is stored with the
    component, or else the original, with PyTorch.
    """

    factory = "teacher_ner"
    own_reason = (
        "The proofreader judged it by the teacher's reading of its sentence, unless the HMM was "
        "sure of that sentence."
    )

    def __init__(
        self,
        vocab: Vocab,
        name: str,
        *,
        device: str,
        teacher: str | None,
        read_below: float = READ_BELOW,  # older pickles lack it
        **options: Any,
    ) -> None:
        if not 0 <= read_below <= 1:
            raise ConceptnerError(f"`read_below` is {read_below}. Give a probability, such as 0.9.")
        super().__init__(vocab, name, **options)
        self.device, self.teacher, self.read_below = device, teacher, read_below
        self.hmm: TextTagger | None = None  # format 3 has none, so its teacher reads everything
        self.exported: dict[str, bytes] = {}  # the teacher's files; format 3 has none
        self._stored_teacher: WordStates | None = None
        # A fork has none of its parent's threads, and would wait for them even to free a model.
        self._originals: dict[int, tuple[object, WordStates]] = {}  # by process
        self._first_process = os.getpid()
        self._lock = Lock()  # a tokenizer serves one thread at a time

    @property
    def extra(self) -> str:
        """The extra of this package that it needs to tag."""
        runs_copy = self.exported and self.device == "cpu" and not self.teacher
        return RUNTIME_EXTRA if runs_copy else TEACHER_EXTRA

    def __call__(self, doc: Doc) -> Doc:
        self._write(doc, *self._decide([doc]))
        return doc

    def pipe(self, stream: Iterable[Doc], *, batch_size: int = 128) -> Iterator[Doc]:
        for docs in batches(stream, batch_size):
            try:
                decided = self._decide(docs)
            except Exception:  # one by one, so that the error handler loses only the faulty Doc
                yield from super().pipe(docs)
            else:
                for doc, decisions in zip(docs, decided, strict=True):
                    self._write(doc, decisions)
                    yield doc

    def confidence(self, doc: Doc) -> list[float]:
        """The probability of each of `doc.ents`, or 0 for one that it does not find itself."""
        decisions = recall(doc, self.name, self.model_id) or self._decide([doc])[0]
        chances = {span[:3]: span.probability or 0.0 for span in decisions.spans}
        return [chances.get((ent.start, ent.end, ent.label_), 0.0) for ent in doc.ents]

    def _decide(self, docs: list[Doc]) -> list[Decisions]:
        if self.model is None:
            raise self._untrained()
        words = [from_doc(doc, parsed=False) for doc in docs]
        documents, places = map(list, zip(*words, strict=True))
        passages: list[list[Passage]] = [[] for _ in docs]
        for passage in cut(documents):
            passages[passage.document].append(passage)
        found: list[list[Entity]] = [[] for _ in docs]
        if self.hmm and self.read_below < 1:
            passages, found = share_passages(self.hmm, docs, places, passages, self.read_below)
        breaks = [_breaks(*pair) for pair in zip(docs, places, strict=True)]
        with self._lock:
            read = self.model.find(documents, passages, breaks, self._teacher())
        decided, lexicon = [], self.model.lexicon
        for doc, own, tokens, names, others in zip(docs, words, places, read, found, strict=True):
            spans = [Decision(tokens[a], tokens[b - 1] + 1, label, p) for a, b, label, p in names]
            proposals = sorted(without_overlaps([*spans, *starmap(Decision, others)]))
            decided.append(decide_in_doc(doc, proposals, self.overrides, lexicon, words=own))
        return decided

    def _teacher(self) -> "WordStates":
        from spacy_conceptner.corpus.pretrained.exported_model import ExportedModel

        if self.extra == TEACHER_EXTRA:
            return self._original()
        self._stored_teacher = self._stored_teacher or ExportedModel(self.exported)
        return self._stored_teacher

    def _original(self) -> "WordStates":
        from spacy_conceptner.corpus.pretrained.language_model import ModelSource, use_one_thread
        from spacy_conceptner.corpus.pretrained.state_model import StateModel

        assert self.model is not None
        name, revision = (self.teacher, None) if self.teacher else self.model.teacher
        source = ModelSource(name, revision, self.device)
        process = os.getpid()
        if process not in self._originals or self._originals[process][0] != source:
            try:
                if process != self._first_process:
                    use_one_thread()
                self._originals[process] = source, StateModel(source)
            except ConceptnerError as error:
                raise ConceptnerError(
                    f"The component '{self.name}' cannot run its language model. {error} Set the "
                    "component's `teacher` to a folder with a copy, or change its `device`. The "
                    "other components need no language model."
                ) from error
        if self._originals[process][1].width != len(self.model.proofreader.scale.mean):
            raise ConceptnerError(
                f"The component '{self.name}' was trained with {self.model.teacher[0]}, and {name} "
                "is another model. Set its `teacher` to the one that it was trained with."
            )
        return self._originals[process][1]

    def _untrained(self) -> ConceptnerError:
        return ConceptnerError(
            f"The component '{self.name}' is not trained. Train a pipeline with `conceptner train "
            "CORPUS --teacher default --keep-teacher --output DIR`, or in Python with `teacher` "
            "and `keep_teacher`, and load that."
        )

    def _options(self) -> dict[str, Any]:
        own = {key: getattr(self, key) for key in ("device", "teacher", "read_below")}
        return super()._options() | own

    def _part_of(self, trained: "Trained") -> ProofreadingTagger:
        proofreader, source = trained.proofread.proofreader, trained.proofread.source
        if proofreader is None or source is None:
            raise ConceptnerError(
                f"The component '{self.name}' needs a teacher. Give its method a `teacher`."
            )
        self.exported, self._stored_teacher = _exported(source), None
        self.hmm = TextTagger(trained.hmm) if isinstance(trained.hmm, TextModel) else None
        learner = trained.learner
        return ProofreadingTagger(learner.types, learner.lexicon, proofreader, source[:2])

    def _files(self) -> dict[str, bytes]:
        assert self.model is not None
        hmm = self.hmm and self.hmm.model.to_dict()
        return {MODEL: self._packed(self.model.to_dict() | {"hmm": hmm})} | self.exported

    def _read(self, stored: Stored) -> ProofreadingTagger:
        self.exported, self._stored_teacher = {}, None
        for name in (name for name in stored.digests if name.startswith("teacher")):
            with stored.open(name) as content:
                self.exported[name] = content
        with self._unpacked(stored) as data:
            return self._from_dict(data)

    def _from_dict(self, data: dict[str, Any]) -> ProofreadingTagger:
        self.hmm = TextTagger(TextModel.from_dict(data["hmm"])) if data.get("hmm") else None
        return ProofreadingTagger.from_dict(data)


def _breaks(doc: Doc, places: list[int]) -> list[int]:
    """The words that open one of the Doc's sentences."""
    marked = set(sentence_starts(doc))
    return [word for word, place in enumerate(places) if place in marked]


def _exported(source: "ModelSource") -> dict[str, bytes]:
    """The teacher's files. If it cannot be exported, the training is not lost."""
    try:
        from spacy_conceptner.corpus.pretrained.exporting import export

        return export(source)
    except Exception as error:  # a package is missing, or PyTorch cannot trace the architecture
        cause = str(error).strip().partition("\n")[0][:200]
        warn(
            f"Cannot store the teacher with the model, which will need PyTorch to tag: {cause}. "
            f"Install the extra `{TEACHER_EXTRA}` again, or name another teacher."
        )
        return {}
