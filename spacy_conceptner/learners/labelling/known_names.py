"""The gazetteer, and matching its names in a text.

>>> known = KnownNames([KnownName("PL/SQL", "TECH")])
>>> [(start, end, name.label) for start, end, name in known.find(["In", "PL", "/", "SQL"])]
[(1, 4, 'TECH')]
"""

import re
import sys
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain, compress, count
from operator import gt
from typing import Any, NamedTuple

from spacy_conceptner.text.document import LINE_BREAK, normal
from spacy_conceptner.text.memo import Memo
from spacy_conceptner.text.scripts import UNSPACED

_SPACED_LETTER = rf"[^\W{UNSPACED}]"
_PIECE = re.compile(rf"{_SPACED_LETTER}+|\S")
_ONE_WORD = re.compile(rf"{_SPACED_LETTER}+")
_FULL_STOP = " ."

# A name of up to this many letters matches only as it is written: "Us" is not "US".
SHORT = 3

FORM_OF = "form of "  # begins the source of an inflected form, and the listed name follows

# Whether a word can begin a name. Compared with whether a space follows it, that is, with 0 or 1.
_NEVER, _WITHOUT_SPACE, _ALWAYS = range(3)


class KnownName(NamedTuple):
    text: str  # a text may have more capitals than this, but no fewer
    label: str  # `OTHER` for what is no name, or none of the user's types
    sure: float = 1.0
    needs_context: bool = False  # it is also an ordinary word: "Go"
    source: str = "seeds"  # who knows it, for explanations
    exact: bool = False  # a text must have just these capitals
    before: str = ""  # it holds only after this text,
    after: str = ""  # and only before this

    @property
    def listed(self) -> str:
        """The name as it was given, if this is an inflected form of it."""
        return self.source.removeprefix(FORM_OF) if self.source.startswith(FORM_OF) else self.text

    @property
    def is_placed(self) -> bool:
        return bool(self.before or self.after)


class Match(NamedTuple):
    start: int
    end: int
    name: KnownName


def pieces(text: str) -> list[str]:
    """The text cut at spaces, at marks, and between the letters of scripts without spaces."""
    return _PIECE.findall(text)


def key_of(text: str) -> str:
    """One spelling, however a tokenizer cuts the text: "PL/SQL" gives "pl / sql"."""
    if text.isascii() and text.isalpha():
        return text.lower()
    return " ".join(pieces(text.casefold()))


class KnownNames:
    def __init__(self, names: Iterable[KnownName] = ()) -> None:
        self._by_key: dict[str, tuple[KnownName, ...]] = {}
        self.update(names)

    def update(self, names: Iterable[KnownName]) -> None:
        for name in names:
            self.add(name)

    def add(self, name: KnownName) -> None:
        """It replaces an earlier name of the same spelling, unless that one is surer."""
        if (text := normal(name.text)) != name.text:
            name = name._replace(text=text)
        if not (key := key_of(text)):
            return
        alike, rank = {_rank(other): other for other in self._by_key.get(key, ())}, _rank(name)
        if rank not in alike or alike[rank].sure <= name.sure:
            alike[rank] = name
            self._by_key[key] = tuple(alike[rank] for rank in sorted(alike))
            vars(self).pop("_finder", None)

    def __iter__(self) -> Iterator[KnownName]:
        return chain.from_iterable(self._by_key.values())

    def __bool__(self) -> bool:
        return bool(self._by_key)

    def find(self, words: Sequence[str], spaces: Sequence[bool] | None = None) -> list[Match]:
        """From the left, the longest matches that do not overlap.

        `spaces` says whether a space follows each word. With it, "Do" and "n't" match "Don't".
        """
        matches: list[Match] = []
        for match in self.find_all(words, spaces):
            if matches and matches[-1].start == match.start:
                matches[-1] = match
            elif not matches or matches[-1].end <= match.start:
                matches.append(match)
        return matches

    def find_all(self, words: Sequence[str], spaces: Sequence[bool] | None = None) -> list[Match]:
        """Every match, by its start and then by its end."""
        return self._finder.find_all(words, spaces) if self._by_key else []

    @cached_property
    def _finder(self) -> "_Finder":
        return _Finder(self._by_key)

    def __getstate__(self) -> dict[str, Any]:
        return {"_by_key": self._by_key}

    def to_dict(self) -> dict[str, Any]:
        """The keys are stored too, in order, so that a long list loads quickly."""
        keys = sorted(self._by_key)
        return {"keys": keys, "names": [list(map(list, self._by_key[key])) for key in keys]}

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> "KnownNames":
        known = cls()
        names = (tuple(map(KnownName._make, alike)) for alike in data["names"])
        known._by_key = dict(zip(data["keys"], names, strict=True))
        return known


class _Opening(NamedTuple):
    """What is looked up once for a word that begins names."""

    key: str
    name: KnownName | None  # that the word is by itself
    first: int  # the range of the sorted keys that go on after it
    after: int


class _Finder:
    """Follows a text's words for as long as some key begins with them."""

    def __init__(self, by_key: dict[str, tuple[KnownName, ...]]) -> None:
        self.by_key, self.keys = by_key, sorted(by_key)
        self.lower_keys = [key for key in self.keys if not by_key[key][-1].text[0].isupper()]
        self.has_places = any(name.is_placed for alike in by_key.values() for name in alike)
        self.word_keys: Memo[str, str] = Memo(key_of)
        self.begins: Memo[str, int] = Memo(self._begins)
        self.openings: Memo[str, _Opening] = Memo(self._opening)

    def find_all(self, words: Sequence[str], spaces: Sequence[bool] | None) -> list[Match]:
        keys, word_keys, size = self.keys, self.word_keys, len(words)
        spaced = spaces or [True] * size
        matches = []
        for start in compress(count(), map(gt, map(self.begins.__getitem__, words), spaced)):
            key, name, first, after = self.openings[words[start]]
            end = start + 1
            if name:
                matches.append(Match(start, end, name))
            while first < after and end < size and (following := word_keys[words[end]]):
                is_cut = not spaced[end - 1] and _ONE_WORD.fullmatch(key[-1] + following[0])
                key, end = key + following if is_cut else f"{key} {following}", end + 1
                stem = key if following == "." else key.removesuffix(_FULL_STOP)
                first = bisect_left(keys, stem, first, after)
                if first == after or not keys[first].startswith(stem):
                    break
                if name := self._name(key, words[start:end]):
                    matches.append(Match(start, end, name))
        if self.has_places:
            return [found for match in matches if (found := self._in_its_place(match, words))]
        return matches

    def _in_its_place(self, match: Match, words: Sequence[str]) -> Match | None:
        """The match, with the first name that also fits the words around it."""
        start, end, name = match
        if not name.is_placed:
            return match
        alike = self.by_key[key_of(name.text)]
        fits = _fitting([n for n in alike if _has_place(n, words, start, end)], words[start:end])
        return Match(start, end, fits) if fits else None

    def _begins(self, word: str) -> int:
        keys = self.lower_keys if word[:1].islower() else self.keys
        if not keys or not (key := key_of(word).removesuffix(_FULL_STOP)):
            return _NEVER
        i = bisect_left(keys, key)
        if i == len(keys) or not keys[i].startswith(key):
            return _NEVER
        # A space sorts before all letters, so a key that has the whole word comes first.
        is_whole = keys[i][len(key) : len(key) + 1] in ("", " ")
        # ".NET" is not in "a loss. Net income".
        return _ALWAYS if is_whole and word != "." else _WITHOUT_SPACE

    def _opening(self, word: str) -> _Opening:
        key = key_of(word)
        first = bisect_right(self.keys, key)
        after = bisect_left(self.keys, key + chr(sys.maxunicode), first)
        return _Opening(key, self._name(key, [word]), first, after)

    def _name(self, key: str, words: Sequence[str]) -> KnownName | None:
        alike = self.by_key.get(key)
        if alike is None and words[-1] != ".":  # tokenizers leave the full stop on "Plan B."
            alike = self.by_key.get(key.removesuffix(_FULL_STOP))
        return _fitting(alike, words) if alike else None


def _rank(name: KnownName) -> tuple[str, int, str, str]:
    """A sort key that puts the most specific names first: with capitals, and with more context."""
    return name.text, -len(name.before + name.after), name.before, name.after


def _has_place(name: KnownName, words: Sequence[str], start: int, end: int) -> bool:
    before, after = name.before.replace(" ", ""), name.after.replace(" ", "")
    left, right = words[max(start - len(before), 0) : start], words[end : end + len(after)]
    return "".join(left).endswith(before) and "".join([*right, LINE_BREAK]).startswith(after)


def _fitting(alike: Sequence[KnownName], words: Sequence[str]) -> KnownName | None:
    """The first name whose capitals the words have."""
    written = "".join(words)
    for name in alike:
        listed = name.text.replace(" ", "")
        if written.startswith(listed):
            return name
        if name.exact:
            continue
        if listed.islower():
            return name
        pairs = zip(listed, written, strict=False)
        if len(listed) > SHORT and not any(ours.isupper() and its.islower() for ours, its in pairs):
            return name
    return None
