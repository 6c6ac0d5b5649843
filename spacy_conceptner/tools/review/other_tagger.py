"""Another spaCy pipeline as the labeller of sentences."""

from collections import Counter
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import spacy
from spacy.language import Language
from spacy.util import filter_spans
from tqdm import tqdm

from spacy_conceptner.errors import ConceptnerError, loading
from spacy_conceptner.formats.answers import AnswersFile
from spacy_conceptner.formats.answers.lines import tidy
from spacy_conceptner.formats.run import listed, warn
from .asking_sentences import SentenceSource, as_dicts
from .loop import Reviewed, Reviewer, run_loop
from .questions import Questions

# A tagger that declares none of the types gets this many sentences to show that it gives one.
MOST_TRIES = 200
# Where spaCy's span categorizer and span ruler put their spans.
_SPAN_KEYS = ("sc", "ruler")


def load_tagger(tagger: Language | Path) -> tuple[Language, str]:
    """The pipeline, and the name that its answers are marked with."""
    if isinstance(tagger, Language):
        return tagger, f"{tagger.meta['lang']}_{tagger.meta['name']}"
    fix = "Give --tagger a spaCy pipeline's folder or installed name, with its packages installed."
    with loading(f"the tagger {tagger}", fix):
        nlp = spacy.load(tagger if (tagger / "config.cfg").is_file() else str(tagger))
    return nlp, tidy(tagger.resolve().name)


def tagger_review(
    tagger: tuple[Language, str],
    renamed: Mapping[str, str],
    questions: Questions,
    file: AnswersFile,
    limit: int,
) -> Reviewed:
    nlp, name = tagger
    annotate = OtherTagger(nlp, questions.names.types, renamed)
    source = SentenceSource(questions, name, annotate.given_types)
    with tqdm(desc="Labelling", total=limit, unit=" sentences", delay=1) as bar:
        done = run_loop(source, Reviewer(annotate, most_skips=MOST_TRIES), file, limit, bar)
    annotate.report()
    done["dropped"] = annotate.dropped.total()
    return done


class OtherTagger:
    """A function from a sentence to its spans."""

    def __init__(self, nlp: Language, types: list[str], renamed: Mapping[str, str]) -> None:
        self.nlp, self.types, self.renamed = nlp, types, renamed
        self.dropped: Counter[str] = Counter()  # by label
        self.declared = {self._renamed(label) for label in _declared_labels(nlp)}
        # A component need not declare its labels, so each type that it gives is added.
        self.given_types = self.declared & set(types)

    def __call__(self, sentence: dict[str, Any]) -> list[dict[str, Any]] | None:
        doc, kept = self.nlp(sentence["text"]), []
        for span in doc.ents or [span for key in _SPAN_KEYS for span in doc.spans.get(key, ())]:
            if (label := self._renamed(span.label_)) not in self.types:
                self.dropped[label] += 1
            elif span.text.strip():
                self.given_types.add(label)
                kept.append(span)
        spans = [(s.start_char, s.end_char, self._renamed(s.label_)) for s in filter_spans(kept)]
        return as_dicts(spans) if self.given_types else None

    def report(self) -> None:
        """Say which labels and types did not match."""
        fix = "If a label means one of your types, rename it, as in --map GPE=LOC."
        if not self.given_types:
            labels = listed(sorted(self.declared | set(self.dropped))) or "none"
            raise ConceptnerError(
                f"The tagger gave none of the types {listed(self.types)}. Its labels are: "
                f"{labels}. {fix}"
            )
        notes = []
        if self.dropped:
            counts = listed([f"{label} ({n:,})" for label, n in self.dropped.most_common()])
            notes.append(
                f"Names were dropped because their labels are not among your types: {counts}."
            )
        if lacking := [label for label in self.types if label not in self.given_types]:
            notes.append(f"The tagger's sentences say nothing about {listed(lacking)}.")
        if notes:
            warn(" ".join([*notes, fix]))

    def _renamed(self, label: str) -> str:
        return self.renamed.get(tidy(label), tidy(label))


def _declared_labels(nlp: Language) -> set[str]:
    """The labels of the components that set entities, or that do not say what they set."""
    return {
        label
        for name in nlp.pipe_names
        if "doc.ents" in (nlp.get_pipe_meta(name).assigns or ["doc.ents"])
        for label in nlp.pipe_labels.get(name, ())
    }
