"""Gzip, bzip2, xz and Zstandard, through xopen."""

import io
import re
from collections.abc import Callable
from typing import IO, Any

from xopen import xopen

from .source import Source

# xopen trusts a name that ends in .gz, but browsers unpack such a file and keep its name.
_COMPRESSED = re.compile(rb"\x1f\x8b|BZh[1-9]|\xfd7zXZ|\(\xb5/\xfd|[P-_]\*M\x18")


def decompressed(source: Source) -> IO[bytes]:
    """The unpacked bytes, or the source's own stream if it is not compressed."""
    if not _COMPRESSED.match(source.head()):
        return source.stream
    file = xopen(source.stream, "rb", threads=0)
    return io.BufferedReader(_Counted(file, source.allowance.spend))


class _Counted(io.RawIOBase):
    """These formats state no reliable size, so their bytes are counted as they come out."""

    def __init__(self, file: Any, spend: Callable[[int], None]) -> None:
        self._file, self._spend, self._counted = file, spend, 0

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        return self._file.seek(offset, whence)

    def readinto(self, buffer: Any) -> int:
        try:
            size = self._file.readinto(buffer)
        except Exception as error:  # each library behind xopen has errors of its own
            raise OSError(str(error)) from None
        reached = max(self._counted, self._file.tell())
        self._spend(reached - self._counted)
        self._counted = reached
        return size
