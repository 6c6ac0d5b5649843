"""The words of a PDF's page with their places, from PDFium's characters."""

import ctypes
import math
import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NamedTuple

from pypdfium2 import raw

from .hyphens import BREAK
from .symbols import PRIVATE_CODE, shown_in

# TeX and others draw an accent by itself, over its letter.
_ACCENTS = dict(
    zip(
        "`´ˆ˜¯˘˙¨˚˝ˇ¸˛",
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327\u0328",
        strict=True,
    )
)
_ACCENT = re.compile(f"[{''.join(_ACCENTS)}]")
_REACH = 200  # characters between an accent and its letter; PDFium may put it at the line's end
_GONE = "\uffff"  # in place of a character that was merged into another
_WORD = re.compile(rf"[^\s{BREAK}]+{BREAK}?|{BREAK}")
_CONTROL = re.compile("[\x00-\x1f]")
_DOTLESS = {"ı": "i", "ȷ": "j"}
_SKEW = math.radians(5)  # of the lines on a scanned page, which count as straight
_SAMPLES = 50  # characters that stand for their page


class WordBox(NamedTuple):
    """Along the direction of writing and across it, in points."""

    left: float
    right: float
    baseline: float
    size: float
    angle: int  # in degrees


class Word(NamedTuple):
    text: str
    place: WordBox
    is_spaced: bool  # a space or a line's end comes before it


def upright_rotation(page: Any) -> int:
    """The rotation under which most of the text reads from left to right, as PDFium expects."""
    text = page.get_textpage()
    count = text.count_chars()
    characters = Characters(text, [])
    samples = range(0, count, 1 + count // _SAMPLES)
    angles = Counter(
        characters.place(i).angle for i in samples if not raw.FPDFText_IsGenerated(text, i)
    )
    text.close()
    angle = max(angles, key=angles.__getitem__, default=0)
    return angle if angle % 90 == 0 else 0


class Characters:
    """Asking for a place is slow, so most words are placed by their first and last letters."""

    def __init__(self, text: Any, letters: list[str]) -> None:
        self._text, self._letters = text.raw, letters
        self._places: dict[int, WordBox] = {}
        self._matrix, self._box = raw.FS_MATRIX(), raw.FS_RECTF()
        self._x, self._y = ctypes.c_double(), ctypes.c_double()

    @classmethod
    def of(cls, text: Any) -> "Characters":
        codes = (raw.FPDFText_GetUnicode(text.raw, i) for i in range(text.count_chars()))
        return cls(text, [BREAK if code == 2 else chr(min(code, 0x10FFFF)) for code in codes])

    def words(self, bounds: tuple[float, float, float, float]) -> Iterator[Word]:
        """The words in PDFium's order, without those outside the page."""
        text = "".join(self._letters)
        for match in PRIVATE_CODE.finditer(text):
            self._letters[match.start()] = shown_in(self._font(match.start()), match[0])
        for match in _ACCENT.finditer(text):
            self._merge_accent(match.start())
        text = _CONTROL.sub(" ", "".join(letter[0] for letter in self._letters))
        for match in _WORD.finditer(text):
            indices = [i for i in range(*match.span()) if text[i] != _GONE]
            if indices and self._is_within(indices[0], bounds):
                yield from self._pieces(indices)

    def unmapped_share(self) -> float:
        """Of the characters, how many have a font that does not say which letter they are."""
        samples = range(0, len(self._letters), 1 + len(self._letters) // _SAMPLES)
        unmapped = [raw.FPDFText_HasUnicodeMapError(self._text, i) == 1 for i in samples]
        return sum(unmapped) / max(1, len(unmapped))

    def place(self, index: int) -> WordBox:
        if index not in self._places:
            matrix, box = self._matrix, self._box
            raw.FPDFText_GetMatrix(self._text, index, matrix)
            raw.FPDFText_GetLooseCharBox(self._text, index, box)
            raw.FPDFText_GetCharOrigin(self._text, index, self._x, self._y)
            size = raw.FPDFText_GetFontSize(self._text, index)
            angle = math.atan2(matrix.b, matrix.a) + (math.pi if size < 0 else 0)
            angle = angle if math.isfinite(angle) else 0
            if abs(skew := math.remainder(angle, math.pi / 2)) < _SKEW:
                angle -= skew
            cos, sin = math.cos(angle), math.sin(angle)
            ends = box.left * cos + box.bottom * sin, box.right * cos + box.top * sin
            self._places[index] = WordBox(
                min(ends),
                max(ends),
                self._y.value * cos - self._x.value * sin,
                abs(size * (matrix.d * cos - matrix.c * sin)) or 1,
                round(math.degrees(angle)) % 360,
            )
        return self._places[index]

    def _is_within(self, index: int, bounds: tuple[float, float, float, float]) -> bool:
        left, bottom, right, top = bounds
        box = self._box
        raw.FPDFText_GetLooseCharBox(self._text, index, box)
        return box.right >= left and box.left <= right and box.top >= bottom and box.bottom <= top

    def _pieces(self, indices: list[int]) -> Iterator[Word]:
        """A word, cut where its letters leave their line, as at a superscript."""
        cuts = [0, len(indices)]
        # A mark often stands before a comma, so that both ends are on the line.
        has_mark = any(not self._letters[i].isalpha() for i in indices[1:-1])
        if has_mark or _is_apart(self.place(indices[0]), self.place(indices[-1])):
            cuts[1:1] = [
                n
                for n, (i, j) in enumerate(pairwise(indices), 1)
                if _is_apart(self.place(i), self.place(j)) and not self._may_be_vertical(i, j)
            ]
        for start, end in pairwise(cuts):
            first, last = self.place(indices[start]), self.place(indices[end - 1])
            place = first._replace(
                left=min(first.left, last.left), right=max(first.right, last.right)
            )
            yield Word("".join(self._letters[i] for i in indices[start:end]), place, start == 0)

    def _may_be_vertical(self, *indices: int) -> bool:
        return all(unicodedata.east_asian_width(self._letters[i][0]) in "WF" for i in indices)

    def _merge_accent(self, index: int) -> None:
        accent = self.place(index)
        middle = (accent.left + accent.right) / 2
        near = range(max(0, index - _REACH), min(len(self._letters), index + _REACH))
        for i in sorted(near, key=lambda i: abs(i - index)):
            letter = self._letters[i]
            if letter[0] in _ACCENTS or not letter[0].isalpha():
                continue
            place = self.place(i)
            if place.left < middle < place.right and abs(place.baseline - accent.baseline) < (
                0.6 * place.size
            ):
                letters = _DOTLESS.get(letter, letter) + _ACCENTS[self._letters[index]]
                self._letters[i] = unicodedata.normalize("NFC", letters)
                self._remove(index)
                return

    def _remove(self, index: int) -> None:
        """Remove a character. If its neighbours touch, remove PDFium's spaces around it too."""
        self._letters[index] = _GONE
        start, end = index, index + 1
        while start > 0 and self._is_filler(start - 1):
            start -= 1
        while end < len(self._letters) and self._is_filler(end):
            end += 1
        if start > 0 and end < len(self._letters):
            before, after = self.place(start - 1), self.place(end)
            if not _is_apart(before, after) and abs(after.left - before.right) < 0.12 * after.size:
                self._letters[start:end] = [_GONE] * (end - start)

    def _is_filler(self, index: int) -> bool:
        return self._letters[index] == _GONE or raw.FPDFText_IsGenerated(self._text, index) == 1

    def _font(self, index: int) -> str:
        name = ctypes.create_string_buffer(256)
        raw.FPDFText_GetFontInfo(self._text, index, name, len(name), None)
        return name.value.decode("latin-1")


def _is_apart(one: WordBox, other: WordBox) -> bool:
    return one.angle != other.angle or abs(one.baseline - other.baseline) > 0.15 * one.size
