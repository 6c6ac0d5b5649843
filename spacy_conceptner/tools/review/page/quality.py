"""How good the model is on the quality sample, and how good the earlier ones were."""

from hashlib import sha256
from typing import Any

import numpy as np

from spacy_conceptner.formats.answers import Answers
from spacy_conceptner.formats.records import CharSpan
from ...evaluation.estimate import estimate, gain
from ...evaluation.running import find_in_context
from .correcting import SentenceCards

Tags = dict[str, list[CharSpan]]  # by the digest of a sentence's text


class Quality:
    def __init__(self, sentences: SentenceCards) -> None:
        self.sentences, self.types, names = sentences, sentences.types, sentences.questions.names
        mentions = np.stack([names.start, names.end, names.tag]).astype("<i8")
        # Two models that tag the corpus alike count as one.
        self.fingerprint = _digest(repr(self.types).encode() + mentions.tobytes())
        self._tags: Tags = {}

    def tags(self, answers: Answers) -> Tags:
        """The corpus's tags. A sentence that it has lost is tagged as `evaluate` would tag it."""
        sample = {_digest(sentence.text.encode()): sentence for sentence in answers.sample}
        lost = {}
        for key in sample.keys() - self._tags.keys():
            if found := self.sentences.in_corpus(sample[key].text):
                self._tags[key] = found.spans
            else:
                lost[key] = sample[key]
        tagged = find_in_context(self.sentences.nlp, list(lost.values()))
        self._tags.update(zip(lost, tagged, strict=True))
        return {key: self._tags[key] for key in sorted(sample)}

    def unlogged_tags(self, answers: Answers) -> Tags:
        logged = answers.results.get(self.fingerprint, {}).get("tags", {})
        return {key: spans for key, spans in self.tags(answers).items() if key not in logged}

    def scores(self, answers: Answers) -> list[dict[str, Any]]:
        """Each model's scores and gain, on the sentences that it has tagged. Ours is last."""
        models = {
            key: {text: list(map(tuple, spans)) for text, spans in result["tags"].items()}
            for key, result in answers.results.items()
        }
        numbers = {key: n for n, key in enumerate(models | {self.fingerprint: {}}, 1)}
        models.pop(self.fingerprint, None)
        models[self.fingerprint] = self.tags(answers)
        sample = {_digest(sentence.text.encode()): sentence for sentence in answers.sample}
        rows, before = [], Tags()
        for model, tags in models.items():
            if keys := [key for key in sample if key in tags]:
                own = estimate(
                    [sample[key] for key in keys], [tags[key] for key in keys], self.types
                )
                both = [key for key in keys if key in before]
                old, new = ([side[key] for key in both] for side in (before, tags))
                change = gain([sample[key] for key in both], old, new, self.types)
                rows.append(
                    own | {"number": numbers[model], "sentences": len(keys), "gain": change}
                )
                before = tags
        return rows


def _digest(data: bytes) -> str:
    return sha256(data).hexdigest()[:12]
