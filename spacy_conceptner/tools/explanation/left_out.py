"""Why a capitalised word is in no entity."""

from spacy.tokens import Doc

from spacy_conceptner.learners.labelling.verdict import Verdict
from spacy_conceptner.text.casing import CAPITAL, case, opens_sentence
from spacy_conceptner.text.document import from_doc
from spacy_conceptner.text.lexicon import Lexicon
from spacy_conceptner.text.reading import Reading


def capitalised(doc: Doc, lexicon: Lexicon) -> dict[int, str]:
    """Each untagged token with a capital, and what speaks against its being a name, if anything."""
    document, places = from_doc(doc, parsed=False)
    reading = Reading(document, lexicon)
    return {
        place: _objection(reading, i)
        for i, place in enumerate(places)
        if case(document.words[i]) == CAPITAL and not doc[place].ent_type
    }


def _objection(reading: Reading, i: int) -> str:
    if reading.lower[i] in reading.grammar.calendar:
        return "It is a calendar word."
    if reading.is_title(i):
        return "It is a title, which is no part of a name."
    if reading.cases[i] == CAPITAL:
        return "It is a single letter." if len(reading.lower[i].rstrip(".")) < 2 else ""
    if opens_sentence(reading.document, i):
        return "It is an ordinary word that opens a sentence."
    return "It is an ordinary word, whose capital marks no name here."


def reason(component: str, verdict: Verdict | None, types: tuple[str, ...]) -> str:
    """Why one component did not tag it."""
    if verdict is None:
        return f"{component} saw no name in it."
    chance = "" if verdict.probability is None else f" ({verdict.probability:.2f})"
    if verdict.label is None:
        return f"{component} could not decide. {verdict.note}".rstrip()
    if not verdict.sure:
        return f"{component} was not sure enough of {verdict.label}{chance}."
    if verdict.label not in types:
        return f"{component} took it for {verdict.label}{chance}, which is left untagged."
    return f"{component} took it for {verdict.label}{chance}, but was overruled."
