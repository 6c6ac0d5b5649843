"""Reading the answers file, and appending to it beside other writers."""

import codecs
import json
import os
import re
import warnings
from collections.abc import Iterable
from pathlib import Path

from filelock import FileLock

from spacy_conceptner.errors import ConceptnerError, ConceptnerWarning
from ..encodings import decode
from ..files.drafts import new_file, reporting
from ..run import warn
from .entries import Entry, from_json, to_json
from .standing import Answers

_LINE_START = b'{"name": '


def read_answers(path: Path) -> Answers:
    if not path.is_file():
        raise ConceptnerError(
            f"There is no file {path}. Give the one that `conceptner review --answers` wrote."
        )
    return AnswersFile(path).answers


class AnswersFile:
    """A file that may not exist yet. Entries are only appended, and are on disk on return."""

    def __init__(self, path: Path) -> None:
        if path.exists() and not path.is_file():
            raise ConceptnerError(f"{path} is not a file. Give one, such as answers.jsonl.")
        self.path = path
        self.answers = Answers()
        self._read = b""  # the lines that `answers` holds, in UTF-8
        self._stored = b""  # the same lines as the file has them
        self._stamp: tuple[int, ...] | None = None
        self.refresh()
        if torn := self._content().removeprefix(self._stored).strip():
            warnings.warn(
                f"The last line of {path} was cut off, and is left out: "
                f"{torn[:200].decode(errors='replace')}",
                ConceptnerWarning,
                stacklevel=2,
            )

    def refresh(self) -> bool:
        """Take in what others wrote, and say whether there was any."""
        stamp = self._stat()
        if stamp == self._stamp:
            return False
        stored = _without_torn_line(self._content())
        content = _as_utf8(stored, self.path)
        kept = len(self._read) if content.startswith(self._read) else 0  # an editor changes any
        entries = self._parse(content, kept)
        changed = content != self._read
        if not kept:
            self.answers = Answers()
        for entry in entries:
            self.answers.add(entry)
        self._read, self._stored, self._stamp = content, stored, stamp
        return changed

    def append(self, entries: Iterable[Entry]) -> bool:
        """Write the entries, and say whether others had written since the last refresh."""
        entries = list(entries)
        lines = "".join(json.dumps(to_json(e), ensure_ascii=False) + "\n" for e in entries).encode()
        with reporting(self.path):
            final = self.path.resolve()
            final.parent.mkdir(parents=True, exist_ok=True)
            with FileLock(final.with_name(f".{final.name[:200]}.lock")):
                changed = self.refresh()
                self._write(final, lines)
        for entry in entries:
            self.answers.add(entry)
        return changed

    def _write(self, final: Path, lines: bytes) -> None:
        if self._stored != self._read:  # one file cannot mix two encodings
            with new_file(final) as draft:
                draft.write_bytes(self._read)
        if self._read and not self._read.endswith(b"\n"):
            lines = b"\n" + lines
        with final.open("ab") as file:
            file.truncate(len(self._read))  # drops the line that a kill or a full disk tore
            file.write(lines)
            file.flush()
            os.fsync(file.fileno())
        self._read = self._stored = self._read + lines
        self._stamp = self._stat()

    def _stat(self) -> tuple[int, ...]:
        try:
            status = self.path.stat()
        except FileNotFoundError:
            return ()
        return status.st_ino, status.st_size, status.st_mtime_ns

    def _content(self) -> bytes:
        try:
            return self.path.read_bytes()
        except FileNotFoundError:
            return b""
        except OSError as error:
            raise ConceptnerError(f"Cannot read {self.path}: {error}. Check its rights.") from error

    def _parse(self, content: bytes, start: int) -> list[Entry]:
        entries = []
        lines = content[start:].split(b"\n")
        for number, line in enumerate(lines, content.count(b"\n", 0, start) + 1):
            try:
                if line := line.removeprefix(codecs.BOM_UTF8).strip():
                    entries.append(from_json(json.loads(line.decode())))
            except (ValueError, RecursionError) as error:
                cause = str(error) if type(error) is ValueError else "it is not JSON in UTF-8"
                raise ConceptnerError(
                    f"Line {number} of {self.path} is no answer: {cause}. Mend or remove it. "
                    'An answer is like {"name": "Muse", "label": "BAND"}.'
                ) from error
        return entries


def _as_utf8(content: bytes, path: Path) -> bytes:
    """An editor may have saved the file in another encoding, or with CR alone as its line end."""
    text, guess = decode(content)
    if "\ufffd" in text:  # perhaps for a damaged byte, whose line is then refused
        return content
    if guess and guess != "cp1252":
        warn(f"{path} was read as {guess}. If its letters come out wrong, save it as UTF-8.")
    return re.sub("\r(?!\n)", "\n", text).encode()


def _without_torn_line(content: bytes) -> bytes:
    """A last line that begins like one of ours and has no end was cut off while being written."""
    last = content[max(content.rfind(b"\n"), content.rfind(b"\r")) + 1 :]
    torn = _LINE_START.startswith(last[: len(_LINE_START)]) and not last.rstrip().endswith(b"}")
    return content[: len(content) - len(last)] if torn else content
