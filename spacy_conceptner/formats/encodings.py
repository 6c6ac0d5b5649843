"""Bytes to text, through chardet."""

import re

_SURROGATE = re.compile("[\ud800-\udfff]")


def decode(data: bytes, declared: str | None = None) -> tuple[str, str | None]:
    """The text, and the name of its encoding if that was only a guess.

    A byte that the encoding lacks becomes U+FFFD. A byte-order mark is dropped.
    """
    encoding, is_guess = detect(data, declared)
    return data.decode(encoding, "replace").removeprefix("\ufeff"), encoding if is_guess else None


def detect(data: bytes, declared: str | None = None) -> tuple[str, bool]:
    """The codec, and whether it is a guess.

    Unicode overrules a declared codec, since editors leave the old declaration in.
    """
    import chardet

    era = chardet.EncodingEra.MODERN_WEB  # the other sets win by chance on short English texts
    found = chardet.detect(data, encoding_era=era, prefer_superset=True, compat_names=False)
    encoding = found["encoding"] or "cp1252"
    if encoding.startswith("utf"):
        return encoding, False
    if declared and not declared.startswith("utf"):
        return declared, False
    # chardet rules UTF-8 out for one damaged byte, which should spoil only its own record.
    text = data.decode("utf-8", "replace")
    if 2 * text.count("\ufffd") <= len(text) - len(text.encode("ascii", "ignore")):
        return "utf-8", False
    return encoding, True


def first_undecoded(text: str) -> int | None:
    """The offset of the first code point that is no character, which spaCy could not store."""
    match = None if text.isascii() else _SURROGATE.search(text)
    return match.start() if match else None
