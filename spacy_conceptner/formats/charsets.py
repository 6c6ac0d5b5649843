"""The character sets that pages and mail declare, as Python's codecs."""

import codecs
import re

import webencodings

HEAD_BYTES = 1 << 24  # a page may have megabytes of scripts before it names its encoding

_DECLARATION = re.compile(
    rb"<!--.*?(?:-->|\Z)|<script\b.*?(?:</script|\Z)"
    rb"""|<(?:meta[^<>]{0,500}?charset|\?xml[^<>]{0,100}?encoding)\s*+=[\s"']*+([\w.:-]{1,40})""",
    re.IGNORECASE | re.DOTALL,
)
# Writers who declare one of these sets mean the larger one.
_SUPERSETS = {"shift_jis": "cp932", "gbk": "gb18030", "iso2022_jp": "iso2022_jp_ext"}
_OTHER_NAMES = {"x-mac-ce": "mac_latin2", "cp-850": "cp850", "iso-2022-kr": "iso2022_kr"}


def codec_of(name: str | None) -> str | None:
    """The codec for a name of the web or of Python, if it is known."""
    name = (name or "").lower()
    web = webencodings.lookup(name)
    try:
        codec = codecs.lookup(_OTHER_NAMES.get(name) or (web.codec_info.name if web else name)).name
        b"\xff".decode(codec, "replace")  # which fails for a codec such as zlib
    except (LookupError, ValueError):
        return None
    return _SUPERSETS.get(codec, codec)


def declared_in(markup: bytes) -> str | None:
    """The codec that HTML or XML declares. chardet looks for one only in the first 4 kB."""
    names = (match[1] for match in _DECLARATION.finditer(markup, 0, HEAD_BYTES) if match[1])
    return next(filter(None, (codec_of(name.decode()) for name in names)), None)
