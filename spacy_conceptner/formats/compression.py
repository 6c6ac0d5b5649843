"""Gzip, bzip2, xz and Zstandard, known by their first bytes."""

import bz2
import gzip
import io
import lzma
import re
import sys
import zlib
from collections.abc import Callable
from typing import IO, Any

if sys.version_info >= (3, 14):
    from compression import zstd
else:
    from backports import zstd

# What the libraries raise on a damaged stream. One may ask for more memory than there is.
DAMAGE = (OSError, EOFError, MemoryError, zlib.error, lzma.LZMAError, zstd.ZstdError)

# Large dumps are packed with `zstd --long=31`, which the library refuses by default.
_LONG_WINDOW = {int(zstd.DecompressionParameter.window_log_max): 31}


def decompressor(stream: IO[bytes]) -> io.BufferedIOBase | None:
    """A reader of the unpacked bytes, or None if the stream is not compressed."""
    stream.seek(0)
    head = stream.read(10)
    stream.seek(0)
    if head.startswith(b"\x1f\x8b"):
        return gzip.GzipFile(fileobj=stream, mode="rb")
    if re.match(rb"BZh[1-9](1AY&SY|\x17rE8P\x90)", head):
        return bz2.BZ2File(stream)
    if head.startswith(b"\xfd7zXZ\0"):
        return lzma.LZMAFile(stream)
    if re.match(rb"\(\xb5/\xfd|[P-_]\*M\x18", head):  # a frame, or one to skip
        return zstd.ZstdFile(stream, options=_LONG_WINDOW)
    return None


class Counted(io.RawIOBase):
    """These formats state no reliable size, so their bytes are counted as they come out."""

    def __init__(self, file: io.BufferedIOBase, spend: Callable[[int], None]) -> None:
        self._file, self._spend = file, spend
        self._counted = 0

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        while whence == io.SEEK_END and self.read(1 << 20):
            pass  # count what lies before the end
        return self._file.seek(offset, whence)

    def readinto(self, buffer: Any) -> int:
        size = self._file.readinto(buffer)
        reached = max(self._counted, self._file.tell())
        self._spend(reached - self._counted)
        self._counted = reached
        return size
