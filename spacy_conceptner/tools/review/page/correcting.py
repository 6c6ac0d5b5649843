"""A whole sentence to correct, as the page shows it."""

from collections import Counter
from collections.abc import Set
from functools import cached_property
from itertools import islice, pairwise
from threading import Thread
from typing import Any

from spacy.language import Language

from spacy_conceptner.formats.answers import Answers, LabelledSentence
from spacy_conceptner.formats.records import CharSpan
from spacy_conceptner.pipeline.decisions import FOREIGN
from ..choosing import SentenceChooser
from ..drawing import SentenceDraws
from ..questions import Questions
from ..sentences import SentenceQuestion, Sentences
from .cards import answered_by

Card = dict[str, Any]

# Sentences are chosen so many at a time, when only `AHEAD` are left.
ROUND, AHEAD = 15, 5


class SentenceCards:
    def __init__(self, nlp: Language, questions: Questions) -> None:
        self.nlp, self.questions, self.types = nlp, questions, questions.names.types
        self._round: list[SentenceQuestion] = []
        self._choosing: Thread | None = None

    @cached_property
    def _sentences(self) -> Sentences:
        return self._chooser.sentences

    @cached_property
    def _chooser(self) -> SentenceChooser:
        return SentenceChooser(self.questions)

    @cached_property
    def _draws(self) -> SentenceDraws:
        return SentenceDraws(self._sentences)

    def in_corpus(self, text: str) -> SentenceQuestion | None:
        return self._draws.questions.get(text)

    def context(self, text: str) -> tuple[str, str] | None:
        found = self.in_corpus(text)
        return self._sentences.context(found.number) if found else None

    def to_teach(self, answers: Answers) -> Card | None:
        """The next round is chosen while the user corrects the last sentences of this one."""
        asked = {*answers.labelled, *answers.skipped()}
        if self._choosing and all(each.text in asked for each in self._round):
            self._choosing.join()
        left = [each for each in self._round if each.text not in asked]
        if not left:
            left = self._choose(answers, asked, [])
        elif len(left) <= AHEAD and not (self._choosing and self._choosing.is_alive()):
            self._choosing = Thread(target=self._choose, args=[answers, asked, left], daemon=True)
            self._choosing.start()
        return self._proposal(answers, left[0]) if left else None

    def _choose(
        self, answers: Answers, asked: set[str], left: list[SentenceQuestion]
    ) -> list[SentenceQuestion]:
        ranked = self._chooser.ranked(answers, asked | {each.text for each in left})
        self._round = [*left, *islice(ranked, ROUND)]
        return self._round

    def to_check(self, answers: Answers) -> Card | None:
        """Of the sentences that a model labelled, the most doubtful."""
        sentences = unchecked(answers, answers.skipped())
        votes = Counter(
            (each.text[a:b], label) for each in answers.sentences for a, b, label in each.spans
        )
        totals = Counter(name for name, _ in votes.elements())

        def doubt(sentence: LabelledSentence) -> float:
            """Spans count where our model disagrees, or where other sentences have another type."""
            ours = self.in_corpus(sentence.text)
            disputed = set(ours.spans) ^ set(sentence.spans) if ours else ()
            names = [(sentence.text[a:b], label) for a, b, label in sentence.spans]
            return len(disputed) + sum(1 - votes[name] / totals[name[0]] for name in names)

        return self.labelled(max(sentences, key=doubt)) if sentences else None

    def to_score(self, answers: Answers) -> Card | None:
        """The next random sentence. Those that were labelled before a type was added come first."""
        skipped = answers.skipped()
        for sentence in answers.sample:
            is_outdated = sentence.types and set(self.types) - set(sentence.types)
            if is_outdated and sentence.text not in skipped:
                return self.labelled(sentence)
        if (drawn := self._draws.next({*answers.labelled, *skipped})) is None:
            return None
        return self._proposal(answers, self._draws.questions[drawn[0]]) | {"sample": drawn[1]}

    def labelled(self, sentence: LabelledSentence) -> Card:
        """A sentence of the log, with the model's names of the types that were added since."""
        reason = answered_by(sentence.model)
        spans = {span: reason for span in sentence.spans if span[2] in self.types}
        if sentence.types and (ours := self.in_corpus(sentence.text)):
            for (start, end, label), why in self._reasons(ours).items():
                is_free = all(end <= a or b <= start for a, b, _ in spans)
                if label not in sentence.types and is_free:
                    spans[start, end, label] = why
        about = {"sample": sentence.sample, "by": sentence.model}
        return self._card(sentence.text, sentence.id, spans) | about

    def _proposal(self, answers: Answers, question: SentenceQuestion) -> Card:
        """The model's names, with the types that were answered since it was trained."""
        given = {a.right_name: a for a in answers.holding if not a.sentence}
        spans = {}
        for (start, end, label), reason in self._reasons(question).items():
            answer = given.get(question.text[start:end])
            if not answer or answer.is_outdated(self.types):
                spans[start, end, label] = reason
            elif answer.label in self.types:
                spans[start, end, str(answer.label)] = answered_by(answer.model)
        return self._card(question.text, question.id, spans)

    def _reasons(self, question: SentenceQuestion) -> dict[CharSpan, str]:
        text, reasons = self.questions.names.text, {}
        shift = text.begins[self._sentences.bounds[question.number]]
        for start, end, label in question.spans:
            first, last = (
                text.begins.searchsorted(start + shift),
                text.ends.searchsorted(end + shift),
            )
            reasons[start, end, label] = self.questions.reasons.get((first, last + 1), FOREIGN)
        return reasons

    def _card(self, text: str, document: str | None, spans: dict[CharSpan, str]) -> Card:
        """`words` are offsets. A name may begin inside a token, which is then cut there."""
        cuts = {end for t in self.nlp.make_doc(text) for end in (t.idx, t.idx + len(t))}
        cuts.update(end for span in spans for end in span[:2])
        return {
            "text": text,
            "id": document,
            "words": [(a, b) for a, b in pairwise(sorted(cuts)) if text[a:b].strip()],
            "spans": [
                {"start": start, "end": end, "label": label, "reason": reason}
                for (start, end, label), reason in sorted(spans.items())
            ],
        }


def unchecked(answers: Answers, skipped: Set[str]) -> list[LabelledSentence]:
    """The sentences that only a model has labelled."""
    return [each for each in answers.labelled.values() if each.model and each.text not in skipped]
