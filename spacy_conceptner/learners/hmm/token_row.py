"""A batch of Docs as one row of tokens, as the HMM sees them.

It does not see spaces, the breaks of wrapped lines, emphasis, or what merely ties a name together,
as "van der" does. A passage whose letter case marks no names goes into a second row.
Some tokens are read as other words: "Washing-" and "ton" as "Washington", "Lee, Ann" as "Ann Lee".
"""

import re
from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate, chain
from typing import NamedTuple

import numpy as np
from spacy.attrs import ORTH, SENT_START  # type: ignore[import-not-found]
from spacy.tokens import Doc

from spacy_conceptner.text import looks
from spacy_conceptner.text.document import letter_positions, normal, spellings
from spacy_conceptner.text.formulas import inverted_names, numbered_forms
from spacy_conceptner.text.line_breaks import soft_breaks
from .recutting import Recut, broken_words, pieces_of
from .word_table import (
    BLANK,
    BOUNDARY_ROW,
    FIXED_WORDS,
    LEGAL_FORM_ROW,
    ONE_BREAK,
    REGION_ROW,
    UNCUT,
    WordTable,
)

_BETWEEN_DOCS = np.zeros((1, 2), np.uint64)
_ATTRIBUTES = [ORTH, SENT_START]
_EMPHASIS = "*"


class TokenRow(NamedTuple):
    """The tokens that one HMM reads. The row begins and ends with a boundary."""

    words: np.ndarray  # each token's row in a word table
    positions: np.ndarray  # and where it is in the batch
    ends: np.ndarray  # and where a name that ends with it does, after any tail
    keys: np.ndarray  # and the hash of the word that it is read as


class TokenBatch:
    """The Docs' tokens one after another, with a boundary before each Doc and after the last.

    `keys`, `words`, `looks`, `starts` and `ends` have an item for each word that the HMM sees.
    """

    def __init__(self, docs: Sequence[Doc], table: WordTable) -> None:
        self.docs, self.table, self.grammar = docs, table, table.vocabulary.lexicon.grammar
        self._stores: list = list({id(doc.vocab): doc.vocab.strings for doc in docs}.values())
        self.offsets = list(accumulate([len(doc) + 1 for doc in docs], initial=1))
        parts: list[np.ndarray] = [_BETWEEN_DOCS]
        for doc in docs:
            parts += doc.to_array(_ATTRIBUTES), _BETWEEN_DOCS
        columns = np.concatenate(parts)
        self.keys = columns[:, 0].copy()
        self.words = table.rows(self.keys, self._spell)
        self.starts = np.arange(len(columns))
        self.ends = self.starts + 1
        self.looks = table.words.looks.take(self.words).tobytes().decode()
        self._blank_out(list(looks.address_pieces(self.looks, self._attached)))

        # No name goes on from one part to the next: sentences, and either side of emphasis.
        cuts = columns[:, 1] == 1
        if _EMPHASIS in self.looks:
            cuts[letter_positions(_EMPHASIS, self.looks)] = True
        has_cuts = np.count_nonzero(cuts) > sum(map(cuts.item, self.offsets[:-1]))
        self.parts = cuts.cumsum() if has_cuts else None

        if ONE_BREAK in self.looks or UNCUT in self.looks:
            self._mend_layout()
        if BLANK in self.looks or _EMPHASIS in self.looks:
            letters = np.frombuffer(self.looks.encode(), np.uint8)
            self._keep(((letters != ord(BLANK)) & (letters != ord(_EMPHASIS))).nonzero()[0])
            self.looks = self.looks.replace(BLANK, "").replace(_EMPHASIS, "")
        if looks.CRY in self.looks:
            self._settle_cries()
        self._read_formulas()

    def uncased(self) -> np.ndarray | None:
        """Which words are in passages whose case marks no names, if any are."""
        passages = [*looks.capital_passages(self.looks), *looks.lower_case_passages(self.looks)]
        return in_passages(passages, self.looks) if passages else None

    def cased_row(self, uncased: np.ndarray | None) -> TokenRow:
        words = self.words.copy()
        if brands := list(looks.brand_endings(self.looks)):
            words[brands] = LEGAL_FORM_ROW
        if uncased is not None:
            words[uncased] = BOUNDARY_ROW
        particles = [looks.PARTICLES] if "d" in self.looks and self.grammar.hides_particles else []
        row = TokenRow(words, self.starts, self.ends, self.keys)
        return self._tied(row, self.looks, *particles, looks.COMMA_BEFORE_FORM)

    def uncased_row(self, uncased: np.ndarray, table: WordTable) -> TokenRow:
        kept = uncased | np.roll(uncased, 1)  # with a boundary after each passage
        kept[0] = True
        keys = self.keys[kept] * uncased[kept]
        words = table.rows(keys, self._spell)
        words[(uncased & (self.words == REGION_ROW))[kept]] = REGION_ROW
        letters = table.words.looks.take(words).tobytes().decode()
        row = TokenRow(words, self.starts[kept], self.ends[kept], keys)
        return self._tied(row, letters, looks.LOOSE_PERIOD, looks.COMMA_BEFORE_FORM)

    def spelt(self, row: TokenRow, places: np.ndarray) -> list[str]:
        """These words of a row, as a training corpus would have them."""
        numbers, keys = row.words[places].tolist(), row.keys[places].tolist()
        return [
            FIXED_WORDS[number] if number < len(FIXED_WORDS) else normal(self._spell([key])[0])
            for number, key in zip(numbers, keys, strict=True)
        ]

    def _tied(self, row: TokenRow, letters: str, *ties: re.Pattern[str]) -> TokenRow:
        """The row, leaving out tails such as the "III" of "Charles III", and what `ties` match."""
        positions, ends = row.positions, row.ends.copy()
        matches = chain.from_iterable(pattern.finditer(letters) for pattern in ties)
        hidden = [i for match in matches for i in range(*match.span(1))]
        for match in looks.TAILS.finditer(letters):
            name, tail = match.start(), match.start(1)
            if self._in_one_part(positions[name], positions[tail]):
                ends[name] = ends[tail]
                hidden.append(tail)
        if not hidden:
            return row
        kept = np.ones(len(letters), bool)
        kept[hidden] = False
        return TokenRow(row.words[kept], positions[kept], ends[kept], row.keys[kept])

    def _in_one_part(self, first: int, last: int) -> bool:
        return self.parts is None or self.parts[first] == self.parts[last]

    def _spell(self, keys: list[int]) -> list[str]:
        """The words that these keys stand for. The Docs may have different vocabs."""
        stores = self._stores
        if len(stores) == 1:
            return [stores[0][key] for key in keys]
        return [next(store[key] for store in stores if key in store) for key in keys]

    def _word(self, i: int) -> str:
        key = self.keys.item(i)
        for store in self._stores:
            if key in store:
                return spellings(store)[key]
        return ""

    def _attached(self, position: int) -> str:
        owner = bisect_right(self.offsets, position) - 1
        doc, i = self.docs[owner], position - self.offsets[owner]
        return "" if doc[i - 1].whitespace_ else doc[i].text

    def _keep(self, kept: np.ndarray) -> None:
        columns = self.keys, self.words, self.starts, self.ends
        self.keys, self.words, self.starts, self.ends = (each.take(kept) for each in columns)

    def _blank_out(self, places: list[int]) -> None:
        """Read these words as marks."""
        if places:
            self.keys[places], self.words[places] = 0, BOUNDARY_ROW
            self.looks = _with_letter("-", places, self.looks)

    def _settle_cries(self) -> None:
        """Read an interjection outside a name as a sentence boundary: "Hey Ann" as ". Ann"."""
        cries, self.looks = letter_positions(looks.CRY, self.looks), looks.settle_cries(self.looks)
        self._blank_out([i for i in cries if self.looks[i] == "-"])

    def _mend_layout(self) -> None:
        """Join wrapped lines and broken words, and part what the tokenizer should have cut."""
        soft: list[int] = []
        recuts: list[Recut] = []
        for doc, offset in zip(self.docs, self.offsets, strict=False):
            own = self.looks[offset : offset + len(doc)]
            if ONE_BREAK in own:
                soft += [offset + i for i in soft_breaks(doc)]
                recuts += [
                    Recut(offset + start, offset + end, words)
                    for start, end, words in broken_words(
                        doc, letter_positions(ONE_BREAK, own), self.grammar
                    )
                    if self._in_one_part(offset + start, offset + end - 1)
                ]
        joined = {i for start, end, _ in recuts for i in range(start, end)}
        for i in set(letter_positions(UNCUT, self.looks)) - joined:
            recuts.append(Recut(i, i + 1, pieces_of(self._spell([self.keys.item(i)])[0])))
        self.looks = _with_letter(BLANK, soft, self.looks).replace(ONE_BREAK, looks.DIVIDER)
        self._reread(sorted(recuts))

    def _read_formulas(self) -> None:
        no_names, regions = numbered_forms(self.looks, self._word, self.grammar)
        if regions and self.table.place:
            self.words[list(regions)] = REGION_ROW
            self.looks = _with_letter("A", list(regions), self.looks)
        self._blank_out(list(no_names))
        recuts, lexicon = [], self.table.vocabulary.lexicon
        for start, comma, end in inverted_names(self.looks, self._word, lexicon):
            if self._in_one_part(self.starts.item(start), self.starts.item(end - 1)):
                order = [*range(comma + 1, end), *range(start, comma)]
                recuts.append(Recut(start, end, list(map(self._word, order))))
        self._reread(recuts)

    def _reread(self, recuts: list[Recut]) -> None:
        """Each new word stands for all the tokens of its `Recut`. These are in order."""
        if not recuts:
            return
        sources: list[np.ndarray] = []
        new: list[np.ndarray] = []
        keys: list[int] = []
        done = 0
        for start, end, words in recuts:
            self.ends[start] = self.ends[end - 1]
            sources += np.arange(done, start), np.full(len(words), start)
            new += np.zeros(start - done, bool), np.ones(len(words), bool)
            strings = self.docs[bisect_right(self.offsets, self.starts[start]) - 1].vocab.strings
            keys += map(strings.add, words)
            done = end
        kept = np.concatenate([*sources, np.arange(done, len(self.keys))])
        places = np.concatenate(new).nonzero()[0]
        self._keep(kept)
        self.keys[places] = np.array(keys, np.uint64)
        self.words[places] = self.table.rows(self.keys[places], self._spell)
        letters = np.frombuffer(self.looks.encode(), np.uint8).take(kept)
        letters[places] = self.table.words.looks.take(self.words[places])
        self.looks = letters.tobytes().decode()


def _with_letter(letter: str, places: list[int], letters: str) -> str:
    changed = bytearray(letters.encode())
    for i in places:
        changed[i] = ord(letter)
    return changed.decode()


def in_passages(passages: list[tuple[int, int]], letters: str) -> np.ndarray:
    """For each token, whether it is in one of the passages or is the full stop after one."""
    mask = np.zeros(len(letters), bool)
    for start, end in passages:
        mask[start : end + (letters[end] == ".")] = True
    return mask
