"""Scores on gold labels, for the report."""

from collections import Counter
from typing import Any

from spacy.language import Language

from spacy_conceptner.errors import ConceptnerError
from spacy_conceptner.formats.records import CharSpan, GoldRecord
from ..evaluation import judge
from ..evaluation.estimate import scorable
from ..evaluation.overlaps import overlaps
from ..evaluation.running import predict
from ..evaluation.sample import QualitySample

EXAMPLES = 10
# The confusion table's further rows and columns. No label of a seeds file has such spaces.
BOUNDARY, MISSED, OTHER_KIND, NO_NAME = " other boundaries", " missed", " other kinds", " no name"


def gold_section(nlp: Language, gold: list[GoldRecord], types: list[str]) -> dict[str, Any]:
    theirs = {label for record in gold for _, _, label in record.spans}
    theirs |= gold.types if isinstance(gold, QualitySample) else set()
    if not (labels := [label for label in types if label in theirs]):
        raise ConceptnerError(
            f"The model has {', '.join(types)} and the gold has {', '.join(sorted(theirs))}. "
            "Rename the gold's labels, as in --map GPE=LOC."
        )
    predicted = predict(nlp, gold)
    if isinstance(gold, QualitySample):
        predicted = list(map(scorable, gold.sentences, predicted))
    return judge(nlp, gold, predicted, labels, EXAMPLES) | {
        "documents": len(gold),
        "rows": [*labels, OTHER_KIND, NO_NAME],
        "columns": [*labels, BOUNDARY, MISSED],
        "confusion": confusion(gold, predicted, labels),
    }


def confusion(
    gold: list[GoldRecord], predicted: list[list[CharSpan]], labels: list[str]
) -> Counter[tuple[str, str]]:
    """Counts by (gold label, predicted label), for each gold span and each unmatched guess."""
    cells: Counter[tuple[str, str]] = Counter()
    for record, spans in zip(gold, predicted, strict=True):
        truths = {span for span in record.spans if span[2] in labels}
        guesses = {span for span in spans if span[2] in labels}
        for truth, touched in overlaps(truths, guesses).items():
            same = [guess[2] for guess in touched if guess[:2] == truth[:2]]
            cells[truth[2], same[0] if same else BOUNDARY if touched else MISSED] += 1
        for guess, touched in overlaps(guesses, record.spans).items():
            if truths.isdisjoint(touched):
                cells[OTHER_KIND if touched else NO_NAME, guess[2]] += 1
    return cells
