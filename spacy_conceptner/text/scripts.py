"""Character classes for regular expressions, such as the scripts that use no spaces."""

import unicodedata
from functools import cache
from itertools import groupby

HAN = "\u3005-\u3007\u3400-\u4dbf\u4e00-\u9fff\uf900-\ufaff\U00020000-\U000323af"
HIRAGANA = "\u3041-\u309f"
KATAKANA = "\u30a1-\u30fa\u30fc-\u30ff\u31f0-\u31ff\uff66-\uff9f"
# Korean has spaces, but none between a name and its particles.
HANGUL = "\uac00-\ud7a3"
# Thai, Lao, Burmese and Khmer, without their digits.
THAI_LIKE = "\u0e01-\u0e4e\u0e81-\u0ecf\u0edc-\u0edf\u1000-\u103f\u1050-\u108f\u1780-\u17d3"
UNSPACED = HAN + HIRAGANA + KATAKANA + HANGUL + THAI_LIKE


@cache
def combining_marks() -> str:
    r"""Accents, vowel signs and joiners. They belong to a word, though `\w` lacks them."""
    ranges = ["\u00ad\u200c\u200d\U000e0100-\U000e01ef"]
    for is_mark, group in groupby(map(chr, range(0x300, 0x1F000)), _is_mark):
        if is_mark:
            run = list(group)
            ranges.append(f"{run[0]}-{run[-1]}")
    return "".join(ranges)


def _is_mark(character: str) -> bool:
    return unicodedata.category(character)[0] == "M"
