"""A batch of Docs as one row of tokens, as the HMM sees them.

It does not see spaces, the breaks of wrapped lines, emphasis, or what merely ties a name together,
as "van der" does. A passage whose letter case marks no names goes into a second row.
"""

import re
from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate, chain
from typing import NamedTuple

import numpy as np
from spacy.attrs import ORTH, SENT_START  # type: ignore[import-not-found]
from spacy.tokens import Doc

from ..text import looks
from ..text.document import letter_positions
from ..text.line_breaks import soft_breaks
from .word_table import BLANK, BOUNDARY_ROW, LEGAL_FORM_ROW, ONE_BREAK, WordTable

_BETWEEN_DOCS = np.zeros((1, 2), np.uint64)
_ATTRIBUTES = [ORTH, SENT_START]
_EMPHASIS = "*"


class Row(NamedTuple):
    """It begins and ends with a boundary."""

    words: np.ndarray  # each token's row in a word table
    positions: np.ndarray  # and where it is in the batch
    ends: np.ndarray  # and where a name that ends with it does, after any tail


class Batch:
    """The Docs' tokens one after another, with a boundary before each Doc and after the last."""

    def __init__(self, docs: Sequence[Doc], table: WordTable) -> None:
        self.docs, self.grammar = docs, table.vocabulary.lexicon.grammar
        self.offsets = list(accumulate([len(doc) + 1 for doc in docs], initial=1))
        parts: list[np.ndarray] = [_BETWEEN_DOCS]
        for doc in docs:
            parts += doc.to_array(_ATTRIBUTES), _BETWEEN_DOCS
        columns = np.concatenate(parts)
        self.keys = columns[:, 0].copy()
        self.words = table.rows(self.keys, self._spell)
        letters = table.words.looks.take(self.words)
        self.looks = letters.tobytes().decode()
        if pieces := list(looks.address_pieces(self.looks, self._attached)):
            self.keys[pieces], self.words[pieces], letters[pieces] = 0, BOUNDARY_ROW, ord("-")
            self.looks = letters.tobytes().decode()
        if ONE_BREAK in self.looks:
            self._unwrap(letters)

        # No name goes on from one part to the next: sentences, and either side of emphasis.
        cuts = columns[:, 1] == 1
        self.visible = np.arange(len(letters))
        if BLANK in self.looks or _EMPHASIS in self.looks:
            cuts |= letters == ord(_EMPHASIS)
            self.visible = self.visible[(letters != ord(BLANK)) & (letters != ord(_EMPHASIS))]
            self.looks = self.looks.replace(BLANK, "").replace(_EMPHASIS, "")
        if looks.CRY in self.looks:
            self._settle_cries()
        has_cuts = np.count_nonzero(cuts) > sum(map(cuts.item, self.offsets[:-1]))
        self.parts = cuts.cumsum() if has_cuts else None

    def uncased(self) -> np.ndarray | None:
        """Which visible tokens are in passages whose case marks no names, if any are."""
        passages = [*looks.capital_passages(self.looks), *looks.lower_case_passages(self.looks)]
        return in_passages(passages, self.looks) if passages else None

    def cased_row(self, uncased: np.ndarray | None) -> Row:
        words = self.words.take(self.visible)
        if brands := list(looks.brand_endings(self.looks)):
            words[brands] = LEGAL_FORM_ROW
        if uncased is not None:
            words[uncased] = BOUNDARY_ROW
        particles = [looks.PARTICLES] if "d" in self.looks and self.grammar.hides_particles else []
        return self._row(words, self.visible, self.looks, *particles, looks.COMMA_BEFORE_FORM)

    def uncased_row(self, uncased: np.ndarray, table: WordTable) -> Row:
        kept = uncased | np.roll(uncased, 1)  # with a boundary after each passage
        kept[0] = True
        positions = self.visible[kept]
        words = table.rows(self.keys[positions] * uncased[kept], self._spell)
        letters = table.words.looks.take(words).tobytes().decode()
        return self._row(words, positions, letters, looks.LOOSE_PERIOD, looks.COMMA_BEFORE_FORM)

    def _row(
        self, words: np.ndarray, positions: np.ndarray, letters: str, *ties: re.Pattern[str]
    ) -> Row:
        """The row, leaving out tails such as the "III" of "Charles III", and what `ties` match."""
        ends = positions + 1
        matches = chain.from_iterable(pattern.finditer(letters) for pattern in ties)
        hidden = [i for match in matches for i in range(*match.span(1))]
        for match in looks.TAILS.finditer(letters):
            name, tail = match.start(), match.start(1)
            if self.parts is None or self.parts[positions[name]] == self.parts[positions[tail]]:
                ends[name] = ends[tail]
                hidden.append(tail)
        if not hidden:
            return Row(words, positions, ends)
        kept = np.ones(len(letters), bool)
        kept[hidden] = False
        return Row(words[kept], positions[kept], ends[kept])

    def _spell(self, keys: list[int]) -> list[str]:
        """The words that these keys stand for. The Docs may have different vocabs."""
        stores: list = list({id(doc.vocab): doc.vocab.strings for doc in self.docs}.values())
        if len(stores) == 1:
            return [stores[0][key] for key in keys]
        return [next(store[key] for store in stores if key in store) for key in keys]

    def _attached(self, position: int) -> str:
        owner = bisect_right(self.offsets, position) - 1
        doc, i = self.docs[owner], position - self.offsets[owner]
        return "" if doc[i - 1].whitespace_ else doc[i].text

    def _settle_cries(self) -> None:
        """Read an interjection outside a name as a sentence boundary: "Hey Ann" as ". Ann"."""
        cries, self.looks = letter_positions(looks.CRY, self.looks), looks.settle_cries(self.looks)
        idle = self.visible[[i for i in cries if self.looks[i] == "-"]]
        self.keys[idle], self.words[idle] = 0, BOUNDARY_ROW

    def _unwrap(self, letters: np.ndarray) -> None:
        for doc, start in zip(self.docs, self.offsets, strict=False):
            if self.looks.find(ONE_BREAK, start, start + len(doc)) >= 0:
                letters[start:][soft_breaks(doc)] = ord(BLANK)
        self.looks = letters.tobytes().decode().replace(ONE_BREAK, looks.DIVIDER)


def in_passages(passages: list[tuple[int, int]], letters: str) -> np.ndarray:
    """For each token, whether it is in one of the passages or is the full stop after one."""
    mask = np.zeros(len(letters), bool)
    for start, end in passages:
        mask[start : end + (letters[end] == ".")] = True
    return mask
