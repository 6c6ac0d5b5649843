"""Looking up the names that training settled, which is all that the rules do beside a student.

A lookup cannot see where a new name begins or ends, as in "Bank of Spain" for the settled "Spain".
So a name with another capital near it is left to the HMM, as is one with no capital at all.
"""

from itertools import combinations

from spacy_conceptner.text.casing import opens_sentence
from spacy_conceptner.text.document import Document
from .decision import Cause, Correction, Decision
from .known_names import KnownNames, Match
from .overrides import NO_LABEL, Corrections

# The words on either side that must have no capital.
CLEARANCE = 2


class SettledNames:
    def __init__(self, names: KnownNames, corrections: Corrections) -> None:
        self.names, self._like = names, corrections.like
        # By a corrected name and its label: the spans that the first learner had there.
        self._was: dict[tuple[str, str], list[tuple[str, str | None]]] = {
            (text, right): [(text, first or None)]
            for (text, first), right in corrections.changed.items()
        }
        dropped = {text: was for (text, right), was in self._was.items() if right == NO_LABEL}
        for name in corrections.added:
            was = [span for part in _parts(name.text) for span in dropped.get(part, ())]
            self._was.setdefault((name.text, name.label), was)

    def proposals(self, document: Document) -> list[Decision]:
        return list(map(self._proposal, clear_matches(self.names, document)))

    def _proposal(self, match: Match) -> Decision:
        start, end, name = match
        if (was := self._was.get(name[:2])) is None:
            return Decision(start, end, name.label)
        why = Correction(name.text, was, self._like.get(name.text, []))
        return Decision(start, end, name.label, cause=Cause.CORRECTED, correction=why)


def _parts(text: str) -> list[str]:
    words = text.split()
    return [" ".join(words[start:end]) for start, end in combinations(range(len(words) + 1), 2)]


def clear_matches(names: KnownNames, document: Document) -> list[Match]:
    matches = names.find(document.words, document.spaces)
    return [match for match in matches if is_clear(document, match.start, match.end)]


def is_clear(document: Document, start: int, end: int) -> bool:
    """Whether no word near the span has a capital, unless it opens a sentence."""
    words = document.words
    near = (*range(max(start - CLEARANCE, 0), start), *range(end, min(end + CLEARANCE, len(words))))
    return not any(words[i][0].isupper() and not opens_sentence(document, i) for i in near)
