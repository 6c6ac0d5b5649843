"""Running a pipeline over raw text of any length, and scoring what it finds."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from spacy.language import Language

from spacy_conceptner.errors import warn
from spacy_conceptner.formats.answers import LabelledSentence
from spacy_conceptner.formats.records import CharSpan, GoldRecord
from spacy_conceptner.formats.splitting import split_text
from spacy_conceptner.pipeline.taggers import types_of
from .estimate import estimate, scorable
from .sample import QualitySample
from .scores import EXAMPLES, score

BATCH_SIZE = 32  # documents; larger batches cost a parser memory and gain little


def find_entities(nlp: Language, texts: Iterable[str]) -> Iterator[list[CharSpan]]:
    """Stream the entities of each text. One over `nlp.max_length` is tagged in pieces."""
    pieces = (
        (piece, (offset, offset + len(piece) == len(text)))
        for text in texts
        for offset, piece in split_text(text, nlp.max_length)
    )
    found: list[CharSpan] = []
    for doc, (offset, is_last) in nlp.pipe(pieces, as_tuples=True, batch_size=BATCH_SIZE):
        found += [(offset + e.start_char, offset + e.end_char, e.label_) for e in doc.ents]
        if is_last:
            yield found
            found = []


def find_in_context(nlp: Language, sample: Sequence[LabelledSentence]) -> list[list[CharSpan]]:
    """The entities that begin in each sentence, when the rest of its document is tagged with it."""
    documents = [each.text.join(each.context or ("", "")) for each in sample]
    distinct = dict.fromkeys(documents)
    tagged = dict(zip(distinct, find_entities(nlp, distinct), strict=True))
    found = []
    for sentence, document in zip(sample, documents, strict=True):
        shift, size = len(sentence.context[0]) if sentence.context else 0, len(sentence.text)
        spans = ((start - shift, end - shift, label) for start, end, label in tagged[document])
        found.append([(a, min(b, size), label) for a, b, label in spans if 0 <= a < size])
    return found


def predict(nlp: Language, gold: list[GoldRecord]) -> list[list[CharSpan]]:
    if isinstance(gold, QualitySample):
        return find_in_context(nlp, gold.sentences)
    return list(find_entities(nlp, (record.text for record in gold)))


def evaluate(
    nlp: Language, gold: list[GoldRecord], labels: Sequence[str] | None = None
) -> dict[str, Any]:
    return judge(nlp, gold, predict(nlp, gold), labels)


def judge(
    nlp: Language,
    gold: list[GoldRecord],
    predicted: list[list[CharSpan]],
    labels: Sequence[str] | None = None,
    examples: int = EXAMPLES,
) -> dict[str, Any]:
    """What `score` gives for the pipeline's entities, on `labels` or on those both sides have.

    `misaligned` counts the scored gold spans that begin or end inside a token. They stay in
    the gold, although the pipeline cannot find them. `unscored` counts the gold's other labels.
    On a review's sample, the scores are estimates for the corpus, and have `intervals`.
    """
    # A component need not declare its labels, but then shows them in what it finds.
    ours = set(types_of(nlp)) | {label for spans in predicted for _, _, label in spans}
    # CoNLL cannot hold a space, so `export` writes an underscore for it.
    own = {"_".join(label.split()): label for label in ours} | {label: label for label in ours}
    sample = gold if isinstance(gold, QualitySample) else None
    gold = [r._replace(spans=[(s, e, own.get(x, x)) for s, e, x in r.spans]) for r in gold]
    counts = Counter(label for record in gold for _, _, label in record.spans)
    theirs = set(counts)
    if sample:
        theirs |= sample.types
        predicted = list(map(scorable, sample.sentences, predicted))
    sides = (
        f"The model has {', '.join(sorted(ours)) or 'none'} and the gold has "
        f"{', '.join(sorted(theirs)) or 'none'}. Rename the gold's labels, as in --map GPE=LOC"
    )
    if not ours & theirs:
        warn(f"The model and the gold share no label. {sides}.")
    elif absent := [label for label in labels or () if label not in ours & theirs]:
        warn(f"{', '.join(absent)} cannot score above zero. {sides}, or change --labels.")
    labels = sorted(ours & theirs) if labels is None else labels
    misaligned = sum(_count_misaligned(nlp, record, labels) for record in gold)
    unscored = {label: n for label, n in counts.most_common() if label not in labels}
    weights = sample.weights if sample else None
    result = score(gold, predicted, labels, examples, weights)
    if sample:
        result |= estimate(sample.sentences, predicted, labels) | {"sample": sample.description}
    return result | {"misaligned": misaligned, "unscored": unscored}


def _count_misaligned(nlp: Language, record: GoldRecord, labels: Sequence[str]) -> int:
    starts, ends = set(), set()
    for offset, piece in split_text(record.text, nlp.max_length):
        for token in nlp.make_doc(piece):
            starts.add(offset + token.idx)
            ends.add(offset + token.idx + len(token))
    return sum(
        start not in starts or end not in ends
        for start, end, label in set(record.spans)
        if label in labels
    )
