"""What the components share: writing entities, training from a config, saving and loading."""

from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar, Generic, Self, TypeVar
from weakref import WeakKeyDictionary

import numpy as np
import srsly
from spacy.attrs import ENT_IOB, ENT_TYPE  # type: ignore[import-not-found]
from spacy.language import Language
from spacy.pipeline import Pipe
from spacy.scorer import get_ner_prf
from spacy.tokens import Doc, Span, SpanGroup
from spacy.training import Example
from spacy.vocab import Vocab

from spacy_conceptner.errors import ConceptnerError
from spacy_conceptner.learners.labelling.deciding import Decisions
from spacy_conceptner.learners.labelling.decision import Decision
from spacy_conceptner.learners.labelling.known_names import KnownNames
from spacy_conceptner.learners.labelling.overrides import Overrides
from spacy_conceptner.learners.methods.registry import Method
from spacy_conceptner.text.document import Entity
from .decisions import Remembered, remember
from .storage import HEADER, Stored, pack, read_msgpack, write_header
from .upgrade.pickles import read_pickled

if TYPE_CHECKING:
    from spacy_conceptner.learners.training.stages import Trained

Model = TypeVar("Model")

KNOWN = "names.msgpack.gz"  # only a model with known names has it

# Tokens tagged at once. More save little time, and their arrays outgrow the processor's cache.
BATCH_TOKENS = 20_000

_MISSING, _INSIDE, _OUTSIDE, _BEGINS = range(4)  # spaCy's values of ENT_IOB

# The components of one config ask for the same training, which then runs once.
_trained: WeakKeyDictionary[Language, tuple[tuple, "Trained"]] = WeakKeyDictionary()


class Component(Pipe, Generic[Model]):
    factory: ClassVar[str]
    own_reason: ClassVar[str]  # for a span that it proposed, and that nothing overruled
    is_first_learner: ClassVar[bool] = False

    def __init__(
        self,
        vocab: Vocab,
        name: str,
        *,
        overwrite: bool,
        annotate_ents: bool,
        spans_key: str | None,
    ) -> None:
        self.vocab = vocab
        self.name = name
        self.overwrite = overwrite
        self.annotate_ents = annotate_ents
        self.spans_key = spans_key
        self.scorer = _score
        self.model: Model | None = None
        self.model_id = ""  # the same in all components of one training
        self.overrides = Overrides()

    @property
    def labels(self) -> tuple[str, ...]:
        return tuple(self.model.types) if self.model else ()  # type: ignore[attr-defined]

    def initialize(
        self,
        get_examples: Callable[[], Iterable[Example]] | None = None,
        *,
        nlp: Language | None = None,
        corpus: str | list[str] | None = None,
        seeds: str | dict | None = None,
        method: Method | None = None,
        parser: str = "none",
        answers: str | None = None,
        examples: str | list[str] | None = None,
    ) -> None:
        """Train on `corpus`, as `[initialize.components.NAME]` gives it.

        `get_examples` is not used. Labelled documents are given by their path, as `examples`.
        """
        if corpus is None:
            return
        from spacy_conceptner.learners.training.stages import train_from_config

        if isinstance(method, dict):
            method = Method.from_fields(method)
        request = (corpus, seeds, method, parser, self.vocab.lang, answers, examples)
        earlier = _trained.pop(nlp, None) if nlp else None
        if earlier and earlier[0] == request:
            trained = earlier[1]
        else:
            trained = train_from_config(*request, nlp.tokenizer if nlp else None)
        ours = [part for _, part in nlp.pipeline if isinstance(part, Component)] if nlp else []
        if nlp and self in ours[:-1]:
            _trained[nlp] = (request, trained)
        self.take(trained)

    def take(self, trained: "Trained") -> None:
        """Take this component's part of the result of training."""
        self.model_id, self.overrides = trained.model_id, Overrides(trained.known)
        self.model = self._part_of(trained)

    def _write(self, doc: Doc, decisions: Decisions) -> None:
        """Annotate the Doc with the spans of the user's types, and remember all decisions."""
        types = self.labels
        self.set_annotations(doc, [span for span in decisions.spans if span.label in types])
        if self.annotate_ents:
            training = self.model_id if self.is_first_learner else None
            remembered = Remembered(decisions, self.own_reason, training, len(doc))
            remember(doc, self.name, self.model_id, remembered)

    def set_annotations(self, doc: Doc, entities: Sequence[Entity | Decision]) -> None:
        if self.spans_key is not None:
            self._add_to_group(doc, self.spans_key, _spans(doc, entities), entities)
        if self.annotate_ents and self.overwrite:
            doc.set_ents(_spans(doc, entities), default="outside")
        elif self.annotate_ents:
            _tag_around(doc, entities)

    def _add_to_group(
        self, doc: Doc, key: str, spans: list[Span], entities: Sequence[Entity | Decision]
    ) -> None:
        kept = SpanGroup(doc) if self.overwrite or key not in doc.spans else doc.spans[key]
        attrs = dict(kept.attrs)
        scores = [*attrs.get("scores", [None] * len(kept)), *(e.probability for e in entities)]
        if any(score is not None for score in scores):
            attrs["scores"] = [score and float(score) for score in scores]
        doc.spans[key] = SpanGroup(doc, name=key, attrs=attrs, spans=[*kept, *spans])

    def __reduce__(self) -> tuple:
        """Pickle the options and the stored bytes, which name none of the model's classes."""
        stored = None if self.model is None else self.to_bytes()
        return _unpickle, (type(self), self.vocab, self.name, self._options(), stored)

    def __setstate__(self, state: tuple[str, dict[str, Any]]) -> None:
        """Open a pickle that holds the component's attributes, and not its stored bytes."""
        name, old = state
        options, data = read_pickled(old)
        type(self).__init__(self, old["vocab"], name, **options)
        if data is not None:
            self.model_id, self.model = data["id"], self._from_dict(data)

    def _options(self) -> dict[str, Any]:
        return {key: getattr(self, key) for key in ("overwrite", "annotate_ents", "spans_key")}

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        return srsly.msgpack_dumps(self._all_files())

    def from_bytes(self, data: bytes, *, exclude: Iterable[str] = ()) -> Self:
        try:
            files = dict(read_msgpack(data))
        except (ValueError, TypeError) as error:
            raise ConceptnerError(
                f"The bytes of '{self.name}' are damaged. Save it again."
            ) from error
        return self._restore(files, self.name)

    def to_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> None:
        Path(path).mkdir(parents=True, exist_ok=True)
        for name, content in self._all_files().items():
            (Path(path) / name).write_bytes(content)

    def from_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> Self:
        files = {file.name: file.read_bytes() for file in Path(path).glob("*") if file.is_file()}
        return self._restore(files, str(path))

    def _all_files(self) -> dict[str, bytes]:
        files = self._files() if self.labels else {}
        if self.overrides.known:
            files[KNOWN] = pack(self.overrides.known.to_dict())
        return {HEADER: write_header(self.factory, self.labels, files)} | files

    def _restore(self, files: dict[str, bytes], place: str) -> Self:
        stored = Stored(files, place, self.factory)
        self.overrides = Overrides(stored.optional(KNOWN, KnownNames.from_dict) or KnownNames())
        self.model = self._read(stored) if stored.digests else None
        if self.labels != stored.labels:
            self.model = None
            raise stored.damaged(HEADER, "its labels are not those of the model")
        return self

    def _packed(self, data: dict[str, Any]) -> bytes:
        return pack(data | {"id": self.model_id})

    @contextmanager
    def _unpacked(self, stored: Stored) -> Iterator[dict[str, Any]]:
        with stored.model(self.vocab.lang) as data:
            self.model_id = data["id"]
            yield data

    def _untrained(self) -> ConceptnerError:
        return ConceptnerError(
            f"The component '{self.name}' is not trained. Train a pipeline with `conceptner train "
            "CORPUS --output DIR` or `spacy_conceptner.train(texts, seeds)`, and load that."
        )

    def _require_parse(self, doc: Doc) -> None:
        if len(doc) and not (doc.has_annotation("DEP") and doc.has_annotation("TAG")):
            raise ConceptnerError(
                f"The component '{self.name}' was trained on parsed text, and this Doc has no "
                "parse. Keep the tagger and the parser enabled before it, or train without a "
                "parser: `conceptner train --parser none`."
            )

    @abstractmethod
    def _part_of(self, trained: "Trained") -> Model: ...

    @abstractmethod
    def _files(self) -> dict[str, bytes]: ...

    @abstractmethod
    def _read(self, stored: Stored) -> Model: ...

    @abstractmethod
    def _from_dict(self, data: dict[str, Any]) -> Model: ...


def batches(docs: Iterable[Doc], most: int) -> Iterator[list[Doc]]:
    batch, tokens = [], 0
    for doc in docs:
        batch.append(doc)
        tokens += len(doc)
        if len(batch) >= most or tokens >= BATCH_TOKENS:
            yield batch
            batch, tokens = [], 0
    if batch:
        yield batch


def _spans(doc: Doc, entities: Sequence[Entity | Decision]) -> list[Span]:
    return [Span(doc, entity.start, entity.end, entity.label or "") for entity in entities]


def _tag_around(doc: Doc, entities: Sequence[Entity | Decision]) -> None:
    """Add the entities that overlap no earlier one, and mark what is in none as outside.

    This is several times as fast as `Doc.set_ents`.
    """
    table: np.ndarray
    if len(doc) and doc.has_annotation(ENT_IOB):
        table = doc.to_array([ENT_IOB, ENT_TYPE]).T.copy()
        table[0, table[0] == _MISSING] = _OUTSIDE
        free = (table[0] == _OUTSIDE).tobytes()
        entities = [entity for entity in entities if 0 not in free[entity.start : entity.end]]
    else:
        table = np.zeros((2, len(doc)), np.uint64)
        table[0] = _OUTSIDE
    marks, types = table[0].data, table[1].data  # plain views are quicker for single items
    for entity in entities:
        start, end, key = entity.start, entity.end, doc.vocab.strings.add(entity.label or "")
        for i in range(start, end):
            marks[i], types[i] = _INSIDE, key
        marks[start] = _BEGINS
    doc.from_array([ENT_IOB, ENT_TYPE], table.T)  # type: ignore[arg-type]


def _unpickle(
    kind: type[Component], vocab: Vocab, name: str, options: dict[str, Any], stored: bytes | None
) -> Component:
    """Pickles name this function, so it keeps its name and its module."""
    component = kind(vocab, name, **options)
    return component if stored is None else component.from_bytes(stored)


def _score(examples: Iterable[Example], **_: Any) -> dict[str, Any]:
    return get_ner_prf(examples)
