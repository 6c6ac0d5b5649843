"""The five relations of Niu et al., section 3, read off a dependency tree.

Subjects and objects are logical ones: "the firm that was founded by her" makes the firm the
object of "found", and her its subject.
"""

from collections.abc import Iterator

from ..document import Parse
from ..reading import Reading
from ..tags import NAME_TAGS, NOUN_TAGS
from .relation import (
    HAS_AMOD,
    HAS_PREDICATE,
    OBJECT_OF,
    POSSESS,
    introduces_examples,
    is_a,
    relation,
)

_ARGUMENTS = {"nsubj": HAS_PREDICATE, "nsubjpass": OBJECT_OF, "dobj": OBJECT_OF}


class ParseRelations:
    def __init__(self, reading: Reading, parse: Parse) -> None:
        self.reading, self.grammar = reading, reading.grammar
        self.tags, self.heads, self.deps = parse
        self.children: list[list[int]] = [[] for _ in self.heads]
        for child, head in enumerate(self.heads):
            if child != head:
                self.children[head].append(child)

    def of(self, start: int, end: int) -> list[str]:
        roots = [i for i in range(start, end) if not start <= self.heads[i] < end]
        root = (
            roots[-1]
            if roots
            else next(i for i in range(start, end) if self.deps[i] == "ROOT" or i == end - 1)
        )
        found = [*self._upward(root), *self._downward(root, start, end)]
        return list(dict.fromkeys(found))

    def _with(self, head: int, *deps: str) -> list[int]:
        return [child for child in self.children[head] if self.deps[child] in deps]

    def _upward(self, token: int) -> Iterator[str]:
        """Relations to what governs the token. Conjuncts and appositives share their head's."""
        if self.deps[token] == "appos":
            yield from self._equals(self.heads[token])
        for _ in range(len(self.heads)):
            if self.deps[token] not in ("conj", "appos"):
                break
            token = self.heads[token]
        dep, head = self.deps[token], self.heads[token]
        if dep in _ARGUMENTS:
            yield from self._argument(_ARGUMENTS[dep], head, subject=dep != "dobj")
        elif dep == "poss":
            yield from self._possess(head)
        elif dep == "attr":
            for subject in self._with(head, "nsubj"):
                yield from self._equals(subject)
        elif dep == "pobj":
            yield from self._prepositional(head)
        elif dep == "compound" and self.tags[token] in NOUN_TAGS and self.tags[head] in NAME_TAGS:
            yield from self._equals(head)

    def _prepositional(self, preposition: int) -> Iterator[str]:
        lower, governor = self.reading.lower, self.heads[preposition]
        if self.deps[preposition] == "agent":
            yield self._verb(HAS_PREDICATE, governor)
        elif lower[preposition] == "of":
            yield from self._possess(governor)
        elif introduces_examples(self.reading, preposition) and self.tags[governor] in NOUN_TAGS:
            yield from self._equals(governor)

    def _downward(self, token: int, start: int, end: int) -> Iterator[str]:
        for child in self.children[token]:
            dep = self.deps[child]
            if start <= child < end:
                continue
            if (
                dep == "amod"
                and not self.reading.hyphen(child + 1)
                and self.reading.lower[child] != "-"
            ):
                for adjective in (child, *self._with(child, "conj")):
                    first = self.reading.compound_start(adjective)
                    yield relation(
                        HAS_AMOD, self.reading.document.text(first, adjective + 1).lower()
                    )
            elif dep == "appos" or (dep in ("compound", "nmod") and self._is_title(child, start)):
                yield from self._equals(child)
            elif dep == "relcl":
                yield from self._relative(child)
            elif dep == "acl" and self.tags[child] in ("VBN", "VBG"):
                yield self._verb(OBJECT_OF if self.tags[child] == "VBN" else HAS_PREDICATE, child)

    def _is_title(self, noun: int, start: int) -> bool:
        return noun == start - 1 and self.tags[noun] in NOUN_TAGS and self.tags[start] in NAME_TAGS

    def _relative(self, verb: int) -> Iterator[str]:
        """The noun takes the role of the clause's pronoun, or of its missing object."""
        pronouns = self.grammar.relative_pronouns
        for child in self._with(verb, *_ARGUMENTS):
            if self.reading.lower[child] in pronouns:
                dep = self.deps[child]
                yield from self._argument(_ARGUMENTS[dep], verb, subject=dep != "dobj")
                return
            if any(self.reading.lower[owner] in pronouns for owner in self._with(child, "poss")):
                yield from self._possess(child)  # "whose son"
                return
        if self._with(verb, "nsubj") and not self._with(
            verb, "dobj", "advmod", "prep", "ccomp", "attr", "xcomp"
        ):
            yield self._verb(OBJECT_OF, verb)

    def _argument(self, role: str, verb: int, *, subject: bool) -> Iterator[str]:
        lemma = self.reading.lexicon.verb_lemmas[self.reading.lower[verb]]
        if lemma not in self.grammar.linking_verbs:
            yield relation(role, lemma)
        elif subject:
            for noun in self._with(verb, "attr"):
                yield from self._equals(noun)
        controls = lemma in self.grammar.object_control
        if role == OBJECT_OF and controls:
            yield from self._shared(self._with(verb, "xcomp"))
        if subject:
            passes_on = not (controls and (role == OBJECT_OF or self._with(verb, "dobj")))
            yield from self._shared(
                self._with(verb, "conj", "xcomp") if passes_on else self._with(verb, "conj")
            )
        elif self.deps[verb] == "conj" and self.heads[verb] == verb - 2:  # "bought and sold it"
            yield self._verb(OBJECT_OF, verb - 2)

    def _shared(self, verbs: list[int]) -> Iterator[str]:
        """Verbs with no subject of their own, and those that depend on them in turn."""
        while verbs:
            verb = verbs.pop(0)
            if not self.tags[verb].startswith("VB") or self._with(verb, "nsubj", "nsubjpass"):
                continue
            inherits = (
                self.deps[verb] == "conj"
                and self.tags[verb] == "VBN"
                and not self._with(verb, "aux", "dobj")
            )
            passive = self._with(verb, "auxpass") or (
                inherits and self._with(self.heads[verb], "auxpass")
            )
            yield self._verb(OBJECT_OF if passive else HAS_PREDICATE, verb)
            verbs += (
                self._with(verb, "conj")
                if self._with(verb, "dobj")
                else self._with(verb, "conj", "xcomp")
            )

    def _verb(self, role: str, verb: int) -> str:
        return relation(role, self.reading.lexicon.verb_lemmas[self.reading.lower[verb]])

    def _possess(self, noun: int) -> Iterator[str]:
        if self.tags[noun].startswith("NN"):
            yield relation(POSSESS, self.grammar.singular(self.reading.lower[noun]))

    def _equals(self, other: int) -> list[str]:
        return is_a(self.reading, other) if self.tags[other].startswith("NN") else []
