"""Bytes to text, through chardet."""

import re

# chardet knows rarer code pages too, which win by chance on short English texts. A subset, such as
# Latin-1, is left out for its superset, since only a sample of a file is judged.
_CANDIDATES = """utf-8 utf-8-sig utf-16 utf-16-be utf-16-le utf-32 utf-32-be utf-32-le
    cp1250 cp1251 cp1252 cp1253 cp1254 cp1255 cp1256 cp1257 cp1258 cp874 cp850 cp852 cp866
    iso8859-2 iso8859-5 iso8859-6 iso8859-7 iso8859-15 koi8-r koi8-u mac-roman mac-cyrillic
    big5hkscs cp932 cp949 euc_jis_2004 gb18030""".split()  # noqa: SIM905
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

    found = chardet.detect(data, include_encodings=_CANDIDATES, compat_names=False)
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
