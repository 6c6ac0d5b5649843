"""Telling the mark of a footnote, as in "Berg¹", from other superscript, as in "km²" or "1ˢᵗ"."""

import re

_MARK = r"(?:\d{1,3}[a-z]?|[a-z]|[ivx]{2,4}|[*∗⋆†‡§¶#®™]|TM|SM)"
_MARKS = re.compile(rf"\s*\(?{_MARK}(?:[\s,;–-]*{_MARK}(?![a-zA-Z0-9])){{0,20}}[),]?\s*")
_BRACKETED = re.compile(r"\s*(?:\[[^\[\]]{1,40}\][\s,]*)+")
_LONGEST = 80
# Before an exponent, and before the rest of an abbreviation or an ordinal, as in "Mᶜ" and "XIXᵉ".
_UNIT = re.compile(r"(?<![^\W\d_])(?<!['’])(?:[^\W\d_]|[cdkmnµμ][ms]|ft|mi|yd)\Z")
_STEM = re.compile(r"(?:\d|(?<![\w'’])(?:\w|[IVX]{2,5}))\Z")
_SMALL_DIGITS = re.compile(r"(?<=[^\W\d_⁰¹²³⁴-⁹]{4})[⁰¹²³⁴-⁹]++(?:,[⁰¹²³⁴-⁹]++)*+(?!\w)")
_WORD = re.compile(r"[^\W\d_]{3}")


def without_note_marks(pieces: list[str]) -> str:
    """`pieces` are ordinary and raised by turns. The marks among the raised ones are left out."""
    kept = pieces[:1]
    for i in range(1, len(pieces), 2):
        before, raised, after = pieces[i - 1 : i + 2]
        kept += [_read_as(raised, before[-8:], after[:3]), after]
    text = "".join(kept)
    return _SMALL_DIGITS.sub("", text) if re.search("[¹²³⁴-⁹]", text) else text


def _read_as(raised: str, before: str, after: str) -> str:
    left_out = " " if after[:1].isalnum() or raised != raised.strip() else ""
    if len(raised) > _LONGEST:
        return raised
    if _BRACKETED.fullmatch(raised):
        return left_out
    if not _MARKS.fullmatch(raised) or (raised.islower() and _STEM.search(before)):
        return raised
    if raised in ("2", "3") and _UNIT.search(before):
        return raised
    if raised.isdigit() and (before[-1:].isdigit() or _UNIT.search(before)):
        return f" {raised}"  # an exponent, perhaps; "10⁶" is not 106
    is_isotope = after[:1].isupper() and not (_WORD.match(after) or before[-1:].isalpha())
    return raised if is_isotope and raised[0].isdigit() else left_out
