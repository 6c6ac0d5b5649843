"""The component that applies the HMM."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from spacy.tokens import Doc
from spacy.vocab import Vocab

from spacy_conceptner.errors import ConceptnerError
from spacy_conceptner.learners.hmm.stretches import Doubts
from spacy_conceptner.learners.hmm.text_model import TextModel
from spacy_conceptner.learners.hmm.text_tagger import TextTagger
from spacy_conceptner.learners.labelling.decision import Decision
from spacy_conceptner.learners.methods.niu.chunk_model import ChunkModel
from spacy_conceptner.learners.methods.niu.chunk_tagger import ChunkTagger
from spacy_conceptner.learners.proofreading.confidences import Confidences
from spacy_conceptner.text.document import Entity
from .component import Component, batches
from .decisions import background_spans, decide_in_doc
from .storage import HEADER, MODEL, Stored, pack

if TYPE_CHECKING:
    from spacy_conceptner.learners.training.stages import Trained

Hmm = TextModel | ChunkModel

BUNDLED = Path(__file__).parents[1] / "data" / "bundled"
BUNDLED_LANG = "en"
CONFIDENCES = "confidences.msgpack.gz"  # only a proofread model has it


class BigramHmmNer(Component[Hmm]):
    """Tags names with a bigram HMM, wherever earlier components have left them untagged.

    Niu, Li, Ding and Srihari (2003), section 5.
    """

    factory = "bigram_hmm_ner"
    own_reason = "The HMM tagged it by its words and their neighbours."

    def __init__(self, vocab: Vocab, name: str, *, threshold: float, **options: Any) -> None:
        if not 0 <= threshold <= 1:
            raise ConceptnerError(f"`threshold` is {threshold}. Give a probability, such as 0.8.")
        super().__init__(vocab, name, **options)
        self.threshold = threshold
        self.confidences = Confidences()
        self._tagger: TextTagger | ChunkTagger | None = None
        self._bundled = vocab.lang == BUNDLED_LANG  # until it is trained or loaded

    @property
    def labels(self) -> tuple[str, ...]:
        if self.model is None and self._bundled:
            header = {HEADER: (BUNDLED / HEADER).read_bytes()}
            return Stored(header, str(BUNDLED), self.factory).labels
        return super().labels

    def trained_model(self) -> Hmm:
        """The model. A new English component has the bundled one, which is loaded only now."""
        if self.model is None and self._bundled:
            # Into a twin, or another thread would find this one untrained meanwhile.
            twin = BigramHmmNer(self.vocab, self.name, **self._options())
            twin.from_disk(BUNDLED)
            self.model_id, self.model = twin.model_id, twin.model
        if self.model is None:
            raise self._untrained()
        return self.model

    def __call__(self, doc: Doc) -> Doc:
        self._annotate([doc])
        return doc

    def pipe(self, stream: Iterable[Doc], *, batch_size: int = 128) -> Iterator[Doc]:
        for docs in batches(stream, batch_size):
            try:
                self._annotate(docs)
            except Exception as error:
                self.get_error_handler()(self.name, self, docs, error)
            else:
                yield from docs

    def confidence(self, doc: Doc) -> list[float]:
        """The HMM's probability for each of `doc.ents`: its boundaries and its label together.

        A name that the proofreader read has the proofreader's, and a known name at least its own.
        """
        entities = [Entity(ent.start, ent.end, ent.label_) for ent in doc.ents]
        tagger = self.tagger([doc])
        if isinstance(tagger, ChunkTagger):
            chances = tagger.probabilities(doc, entities)
        else:
            chances = tagger.probabilities(doc, entities, self.doubts(doc))
        proposals = [
            Decision(*entity[:3], self.confidences.of(ent.text, ent.label_, chance))
            for ent, entity, chance in zip(doc.ents, entities, chances, strict=True)
        ]
        decided = decide_in_doc(doc, proposals, self.overrides, tagger.model.lexicon).spans
        final = {span[:3]: span.probability for span in decided}
        return [final.get(span[:3], span.probability) or 0.0 for span in proposals]

    def doubts(self, doc: Doc) -> Doubts:
        """The spans that this model's own first learner gave to the background in this Doc."""
        return _as_doubts(self._background(doc))

    def _background(self, doc: Doc) -> list[Decision]:
        return [] if self.overwrite else background_spans(doc, self.model_id)

    def _annotate(self, docs: Sequence[Doc]) -> None:
        tagger, scored = self.tagger(docs), self.threshold > 0 or self.spans_key is not None
        backgrounds, lexicon = list(map(self._background, docs)), tagger.model.lexicon
        found = tagger.tag(docs, scored=scored, doubts=list(map(_as_doubts, backgrounds)))
        for doc, entities, background in zip(docs, found, backgrounds, strict=True):
            proposals = [Decision(*entity) for entity in entities]
            decisions = decide_in_doc(
                doc,
                proposals,
                self.overrides,
                lexicon,
                background=background,
                threshold=self.threshold,
            )
            self._write(doc, decisions)

    def tagger(self, docs: Sequence[Doc] = ()) -> TextTagger | ChunkTagger:
        """The model's tagger, once it is sure that these Docs have what it needs."""
        model = self.trained_model()
        if isinstance(model, ChunkModel) and model.parsed:
            for doc in docs:
                self._require_parse(doc)
        if self._tagger is None or self._tagger.model is not model:
            self._tagger = TextTagger(model) if isinstance(model, TextModel) else ChunkTagger(model)
        return self._tagger

    def _options(self) -> dict[str, Any]:
        return super()._options() | {"threshold": self.threshold}

    def _part_of(self, trained: "Trained") -> Hmm:
        self.confidences = trained.proofread.confidences
        return trained.hmm

    def _files(self) -> dict[str, bytes]:
        model = self.trained_model()
        kind = "text" if isinstance(model, TextModel) else "chunks"
        files = {MODEL: self._packed({"kind": kind, "model": model.to_dict()})}
        return files | ({CONFIDENCES: pack(dict(self.confidences))} if self.confidences else {})

    def _restore(self, files: dict[str, bytes], place: str) -> Self:
        self._bundled = False
        return super()._restore(files, place)

    def _read(self, stored: Stored) -> Hmm:
        self.confidences = stored.optional(CONFIDENCES, Confidences) or Confidences()
        with self._unpacked(stored) as data:
            return self._from_dict(data)

    def _from_dict(self, data: dict[str, Any]) -> Hmm:
        kinds: dict[str, type[Hmm]] = {"text": TextModel, "chunks": ChunkModel}
        return kinds[data["kind"]].from_dict(data["model"])


def _as_doubts(background: list[Decision]) -> Doubts:
    return [(span.start, span.end, span.label or "") for span in background]
