"""A review's quality sample as gold."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from spacy_conceptner.errors import ConceptnerError
from spacy_conceptner.formats.answers import LabelledSentence, read_answers
from spacy_conceptner.formats.records import GoldRecord


class QualitySample(list[GoldRecord]):
    """A review's sample as gold, which remembers how it was drawn."""

    def __init__(self, sentences: list[LabelledSentence]) -> None:
        super().__init__(
            GoldRecord(each.id or number, each.text, list(each.spans))
            for number, each in enumerate(sentences)
        )
        self.sentences = sentences
        self.types = {label for each in sentences for label in each.types}

    @property
    def weights(self) -> list[float]:
        """How many of the corpus's sentences each one stands for."""
        size = len(self)
        return [((s.sample or 1) + size - k) / size for k, s in enumerate(self.sentences, 1)]

    @property
    def description(self) -> str:
        who = sorted({each.model or "a person" for each in self.sentences})
        size = f"{len(self):,} random sentence{'s' * (len(self) != 1)}"
        return f"{size} of the corpus, labelled by {' and '.join(who)}"


def read_sample(path: Path, renamed: Mapping[str, str]) -> QualitySample:
    if not (sentences := read_answers(path).sample):
        raise ConceptnerError(
            f"{path} has a review's answers, but no sample to score on. Correct some sentences "
            'under "How good is it?" on the page of `conceptner review`.'
        )
    return QualitySample(
        [
            replace(
                each,
                spans=tuple((a, b, renamed.get(label, label)) for a, b, label in each.spans),
                types=tuple(renamed.get(label, label) for label in each.types),
            )
            for each in sentences
        ]
    )
