"""The paper's single-token features, as in Bikel et al. (1997). The first that fits holds."""

import re

_NUMBERS = {
    "twoDigitNum": re.compile(r"\d{2}"),
    "fourDigitNum": re.compile(r"\d{4}"),
}
_BESIDE_DIGITS = {
    "containsDigitAndDash": "-",
    "containsDigitAndSlash": "/",
    "containsDigitAndComma": ",",
    "containsDigitAndPeriod": ".",
}
FEATURES = (
    *_NUMBERS,
    "containsDigitAndAlpha",
    *_BESIDE_DIGITS,
    *("otherNum", "allCaps", "capPeriod", "initCap", "lowerCase", "other"),
)


def token_feature(word: str) -> str:
    if word.isalpha():
        if word.isupper():
            return "allCaps"
    elif any(map(str.isdigit, word)):
        return _number_feature(word)
    if word[0].isupper():
        return "capPeriod" if word[1:] == "." else "initCap"
    return "lowerCase" if word[0].islower() else "other"


def _number_feature(word: str) -> str:
    for feature, pattern in _NUMBERS.items():
        if pattern.fullmatch(word):
            return feature
    if any(map(str.isalpha, word)):
        return "containsDigitAndAlpha"
    return next((feature for feature, mark in _BESIDE_DIGITS.items() if mark in word), "otherNum")
