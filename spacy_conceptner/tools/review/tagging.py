"""The names that a model tags in a repository, and the likely ones that it leaves untagged."""

from sys import intern

from spacy.language import Language
from tqdm import tqdm

from spacy_conceptner.corpus.repository.store import Repository
from spacy_conceptner.errors import ConceptnerError
from spacy_conceptner.learners.spreading.likeness import LabelPropagation
from spacy_conceptner.learners.spreading.names import CorpusNames
from spacy_conceptner.learners.spreading.states import name_states, stored_chunks
from spacy_conceptner.learners.spreading.text import CorpusText, Span
from spacy_conceptner.learners.spreading.untagged import with_untagged
from spacy_conceptner.learners.training.summary import META_KEY
from spacy_conceptner.pipeline.decisions import background_spans, reasons
from spacy_conceptner.pipeline.taggers import types_of
from ..inspection.rulebook import trained_seeds
from ..inspection.tagging import tag_shard
from .questions import Questions


def questions_about(nlp: Language, repository: Repository) -> Questions:
    why: dict[Span, str] = {}
    names = tag_names(nlp, repository, why)
    teacher = nlp.meta.get(META_KEY, {}).get("teacher")
    chunks = stored_chunks(repository, teacher["name"]) if teacher else []
    return Questions(names, LabelPropagation(names, name_states(names, chunks)), why)


def tag_names(
    nlp: Language, repository: Repository, why: dict[Span, str] | None = None
) -> CorpusNames:
    """`why` is filled with the reason for each span's tag."""
    if not (types := types_of(nlp)):
        raise ConceptnerError("The model tags no names. Give one that `conceptner train` wrote.")
    text, spans = CorpusText(repository), []
    for part in tqdm(text.parts, "Tagging", unit=" shards", mininterval=1, delay=1):
        tagged = tag_shard(nlp, repository, part.shard, part.numbers.tolist())
        for (doc, _), offset in zip(tagged, part.starts.tolist(), strict=True):
            taken = doc.to_array("ENT_TYPE").tolist()
            found = [(entity.start, entity.end, entity.label_) for entity in doc.ents]
            found += [
                (a, b, str(tag)) for a, b, tag, *_ in background_spans(doc) if not any(taken[a:b])
            ]
            spans += [(offset + start, offset + end, tag) for start, end, tag in found]
            if why is not None:
                for (start, end, _), reason in reasons(doc).items():
                    why[offset + start, offset + end] = intern(reason)
    names = CorpusNames(text, types, with_untagged(spans, text, repository, trained_seeds(nlp)))
    if not names:
        raise ConceptnerError(
            f"{repository.folder} has no name to review. Give the repository of the model's texts."
        )
    return names
