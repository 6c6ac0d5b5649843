"""How good the model is on the quality sample, and how good the earlier ones were."""

from hashlib import sha256
from typing import Any

import numpy as np
from spacy.language import Language

from spacy_conceptner.formats.answers import Answers
from spacy_conceptner.formats.records import CharSpan
from spacy_conceptner.learners.spreading.names import CorpusNames
from ...evaluation import find_entities
from ...evaluation.estimate import estimate, gain

Tags = dict[str, list[CharSpan]]  # by the digest of a sentence's text


class Quality:
    def __init__(self, nlp: Language, names: CorpusNames) -> None:
        self.nlp, self.types = nlp, names.types
        mentions = np.stack([names.start, names.end, names.tag]).astype("<i8")
        # Two models that tag the corpus alike count as one.
        self.fingerprint = _digest(repr(self.types).encode() + mentions.tobytes())
        self._tags: Tags = {}

    def tags(self, answers: Answers) -> Tags:
        """Each sentence is tagged alone, as `evaluate` tags it."""
        texts = {_digest(text.encode()): text for text in answers.held_out}
        new = [key for key in texts if key not in self._tags]
        self._tags.update(
            zip(new, find_entities(self.nlp, map(texts.__getitem__, new)), strict=True)
        )
        return {key: self._tags[key] for key in sorted(texts)}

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
