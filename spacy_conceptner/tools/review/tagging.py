"""The names that a model tags in a repository, and the likely ones that it leaves untagged."""

from collections import Counter
from sys import intern

from spacy.language import Language
from tqdm import tqdm

from spacy_conceptner.corpus.repository.index import read_mentions
from spacy_conceptner.corpus.repository.store import Repository
from spacy_conceptner.errors import ConceptnerError
from spacy_conceptner.learners.labelling.decision_list import DecisionList
from spacy_conceptner.learners.spreading.likeness import LabelPropagation
from spacy_conceptner.learners.spreading.names import CorpusNames, Tagged
from spacy_conceptner.learners.spreading.states import name_states, stored_chunks
from spacy_conceptner.learners.spreading.text import CorpusText, Span
from spacy_conceptner.learners.spreading.untagged import with_untagged
from spacy_conceptner.learners.training.summary import META_KEY
from spacy_conceptner.pipeline.decisions import background_spans, reasons
from spacy_conceptner.pipeline.taggers import types_of
from ..inspection.evidence import Evidence
from ..inspection.rulebook import trained_seeds
from ..inspection.tagging import tag_shard
from .questions import Questions


def questions_about(nlp: Language, repository: Repository) -> Questions:
    why: dict[Span, str] = {}
    names = tag_names(nlp, repository, why)
    _add_evidence(why, names, Evidence(nlp, repository.lexicon), repository)
    teacher = nlp.meta.get(META_KEY, {}).get("teacher")
    chunks = stored_chunks(repository, teacher["name"]) if teacher else []
    return Questions(names, LabelPropagation(names, name_states(names, chunks)), why)


def _add_evidence(
    why: dict[Span, str], names: CorpusNames, evidence: Evidence, repository: Repository
) -> None:
    """Give each mention's reason the evidence for its name and tag, as the report does."""
    fired = _fired(evidence.rules, names.text, repository) if evidence.rules.rules else {}
    groups: dict[tuple[str, str], list[Span]] = {}
    columns = (column.tolist() for column in (names.row, names.tag, names.start, names.end))
    for row, tag, start, end in zip(*columns, strict=True):
        if (start, end) in why:
            groups.setdefault((names.names[row], names.tags[tag]), []).append((start, end))
    for (name, label), spans in groups.items():
        rules = Counter(fired[*span, label] for span in spans if (*span, label) in fired)
        full = {it: intern(evidence.added_to(it, name, rules)) for it in {why[s] for s in spans}}
        why.update({span: full[why[span]] for span in spans})


def _fired(rules: DecisionList, text: CorpusText, repository: Repository) -> dict[Tagged, str]:
    """The first rule that fits each candidate, by the candidate's span and the rule's label."""
    fired = {}
    for part, file in zip(text.parts, repository.mention_files("spans"), strict=True):
        candidates = read_mentions(file)
        for number, offset in zip(part.numbers.tolist(), part.starts.tolist(), strict=True):
            for mention in candidates.get(number, []):
                if rule := rules.match(mention.relations):
                    fired[offset + mention.start, offset + mention.end, rule.label] = str(rule)
    return fired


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
