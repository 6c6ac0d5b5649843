"""The names that a model tags in a repository, and the likely ones that it leaves untagged."""

from typing import Any

from spacy.language import Language
from tqdm import tqdm

from ..analysis.inspection.rulebook import trained_seeds
from ..analysis.inspection.tagging import tag_shard
from ..errors import ConceptnerError
from ..pipeline.doubts import all_doubts
from ..pipeline.taggers import types_of
from ..pretrained.teacher import DEFAULT, DEFAULT_MODEL
from ..repository.store import Repository
from ..spreading.likeness import Likeness
from ..spreading.names import Names
from ..spreading.states import name_states, stored_chunks
from ..spreading.text import CorpusText
from ..spreading.untagged import with_untagged
from ..training.summary import META_KEY
from .questions import Questions


def questions_about(nlp: Language, repository: Repository) -> Questions:
    names = tag_names(nlp, repository)
    teacher = nlp.meta.get(META_KEY, {}).get("teacher")
    chunks = stored_chunks(repository, teacher["name"]) if teacher else []
    return Questions(names, Likeness(names, name_states(names, chunks)))


def options_of(nlp: Language) -> dict[str, Any]:
    """The options that the model was trained with. One of format 2 records only its teacher."""
    meta = nlp.meta.get(META_KEY, {})
    if "options" in meta or "teacher" not in meta:
        return meta.get("options", {})
    name = meta["teacher"]["name"]
    return {"teacher": DEFAULT if name == DEFAULT_MODEL[0] else name}


def tag_names(nlp: Language, repository: Repository) -> Names:
    if not (types := types_of(nlp)):
        raise ConceptnerError("The model tags no names. Give the --output of `conceptner train`.")
    text, spans = CorpusText(repository), []
    for part in tqdm(text.parts, "Tagging", unit=" shards", mininterval=1, delay=1):
        tagged = tag_shard(nlp, repository, part.shard, part.numbers.tolist())
        for (doc, _), offset in zip(tagged, part.starts.tolist(), strict=True):
            taken = doc.to_array("ENT_TYPE").tolist()
            found = [(entity.start, entity.end, entity.label_) for entity in doc.ents]
            found += [doubt for doubt in all_doubts(doc) if not any(taken[doubt[0] : doubt[1]])]
            spans += [(offset + start, offset + end, tag) for start, end, tag in found]
    names = Names(text, types, with_untagged(spans, text, repository, trained_seeds(nlp)))
    if not names:
        raise ConceptnerError(
            f"{repository.folder} has no name to review. Give the repository of the model's texts."
        )
    return names
