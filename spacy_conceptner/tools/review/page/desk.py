"""What the page works on: one model's view of the corpus, and the answers file."""

from dataclasses import replace
from itertools import islice
from threading import Lock
from typing import Any

from spacy.language import Language

from spacy_conceptner.errors import ConceptnerError
from spacy_conceptner.formats.answers import (
    Answer,
    AnswersFile,
    Entry,
    Grouping,
    LabelledSentence,
    ModelResult,
    Skip,
    Statement,
)
from spacy_conceptner.formats.answers.lines import from_json, to_json
from spacy_conceptner.formats.seeds.types import Seeds
from ...inspection.rulebook import answered_in, trained_groupings, trained_seeds
from ..questions import Questions
from .actions import Tab
from .cards import NameCards
from .changes import changed_names, changes, frequent
from .correcting import SentenceCards
from .listing import Listing
from .quality import Quality

# A doubted answer is asked for again only after so many others. Shown at once, the card would look
# as if nothing had been saved, and would take the key that was meant for the next name.
PAUSE = 5


class Desk:
    def __init__(
        self, nlp: Language, questions: Questions, file: AnswersFile, limit: int | None
    ) -> None:
        self.file, self.limit = file, limit
        self.lock = Lock()  # held for each request
        self._earlier = self.answered()
        self._began = file.answers.version
        self._use(nlp, questions)
        if file.answers.results:
            self.log_model()

    def _use(self, nlp: Language, questions: Questions) -> None:
        self.questions, self.names = questions, questions.names
        self.cards, self.sentences = NameCards(questions), SentenceCards(nlp, questions)
        self.listing = Listing(self.cards, trained_groupings(nlp), answered_in(nlp))
        self.quality = Quality(self.sentences)
        seeds = trained_seeds(nlp) or Seeds()
        self.about = {
            "model": self.quality.fingerprint,
            "types": self.names.types,
            "descriptions": {label: kind.description for label, kind in seeds.items()},
            "lang": nlp.lang,
            "direction": nlp.vocab.writing_system["direction"],
        }

    def turn_to(self, nlp: Language, questions: Questions, training: dict[str, Any]) -> None:
        """Go on with a model that the page has trained, and log what that changed."""
        self.file.refresh()
        before = self.listing.tagged
        self._use(nlp, questions)
        self.log_model(**training, changes=changes(before, self.listing.tagged))

    @property
    def result(self) -> dict[str, Any]:
        """What the log has on this model."""
        return self.file.answers.results.get(self.quality.fingerprint, {})

    def log_model(self, **result: Any) -> None:
        """Add what the log needs in order to compare a later model with this one."""
        answers = self.file.answers
        if not self.result:
            result["names"] = frequent(self.listing.tagged)
            earlier = [known["names"] for known in answers.results.values() if "names" in known]
            if earlier and "changes" not in result:  # it was trained by the command
                result["changes"] = changes(earlier[-1], self.listing.tagged, only_frequent=True)
        if tags := self.quality.unlogged_tags(answers):
            result["tags"] = tags
        if result:
            self.file.append([ModelResult(self.quality.fingerprint, result)])

    def write(self, entries: list[Entry]) -> None:
        self.file.append(entries)
        self.log_model()

    def answered(self) -> int:
        answers = self.file.answers
        return sum(not a.model for a in answers.holding) + sum(
            not s.model for s in answers.labelled.values()
        )

    def added(self) -> int:
        """The answers since the review began."""
        return max(self.answered() - self._earlier, 0)

    def skips(self) -> int:
        answers = self.file.answers
        new = set(map(id, answers.log[self._began :]))
        return sum(isinstance(e, Skip) and not e.model and id(e) in new for e in answers.history())

    @property
    def is_at_limit(self) -> bool:
        return bool(self.limit and self.added() >= self.limit)

    def entry(self, number: int | None) -> Entry | None:
        log = self.file.answers.log
        return log[number] if number is not None and 0 <= number < len(log) else None

    def question(self, tab: Tab, name: str | None, number: int | None) -> dict[str, Any] | None:
        """The next question, or that about a name, as the entry of this number answered it."""
        answers, entry = self.file.answers, self.entry(number)
        if name:
            self.questions.update(answers)
            own = entry if isinstance(entry, Answer) and entry.name == name else None
            return self.cards.card(answers, self.questions.about(name), own)
        if self.is_at_limit:
            return None
        changed = changed_names(self.result.get("changes", {}))
        ranked = self.questions.ranked(answers, False, tab.skipped(answers), [*changed])
        latest = set(islice((a.name for a in reversed(answers.holding) if not a.model), PAUSE))
        best = next((q for q in ranked if q.name not in latest & self.questions.doubted), None)
        return best and self.cards.card(answers, best) | {"change": changed.get(best.name)}

    def statement(self, sent: object) -> Statement:
        """An entry as the page sends it. With `places`, an answer is for those mentions."""
        places = sent.pop("places", None) if isinstance(sent, dict) else None
        try:
            entry = from_json(sent)
        except ValueError as error:
            raise ConceptnerError(f"That is no answer: {error}.") from error
        if not isinstance(entry, Statement):
            raise ConceptnerError("That is no answer. Send a list of them.")
        if isinstance(entry, LabelledSentence) and entry.sample:
            return replace(entry, context=self.sentences.context(entry.text))
        return self.cards.by_sense(entry, places) if places and isinstance(entry, Answer) else entry

    def with_types(self, entry: Statement) -> Statement:
        """A person's entry with the types that it chose among."""
        if isinstance(entry, Skip | Grouping):
            return entry
        types = tuple(self.names.types)
        given = {entry.label} if isinstance(entry, Answer) else {span[2] for span in entry.spans}
        if unknown := given - {*types, None}:
            raise ConceptnerError(f"The model has no type {unknown.pop()}. Reload the page.")
        has_type = isinstance(entry, Answer) and entry.label
        return replace(entry, types=() if has_type else types, model=None)

    def history(self, most: int) -> dict[str, Any]:
        """The last entry on each subject, latest first, without skips."""
        answers = self.file.answers
        numbers = {id(entry): number for number, entry in enumerate(answers.log)}
        held = set(map(id, (*answers.holding, *answers.labelled.values())))
        shown: list[tuple[Statement, bool]] = []
        split: set[str] = set()
        for entry in reversed(answers.history()):
            if isinstance(entry, Grouping):
                shown.append((entry, entry.same_as in split))
                split.update([] if entry.same_as else [entry.name])
            elif isinstance(entry, Answer | LabelledSentence):
                shown.append((entry, id(entry) not in held))
        rows = [
            {
                "entry": _brief(entry),
                "number": numbers[id(entry)],
                "overruled": is_overruled,
            }
            for entry, is_overruled in shown[:most]
        ]
        return {"total": len(shown), "rows": rows}


def _brief(entry: Statement) -> dict[str, Any]:
    """Without a sample sentence's document, which the page does not show."""
    return {key: value for key, value in to_json(entry).items() if key != "context"}
