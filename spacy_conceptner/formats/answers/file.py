"""Reading the answers file, and appending to it beside other writers."""

import codecs
import json
import os
import re
import warnings
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from filelock import FileLock

from spacy_conceptner.errors import ConceptnerError, ConceptnerWarning
from ..encodings import decode
from ..files.drafts import new_file, reporting
from ..run import warn
from .entries import Entry, LabelledSentence
from .lines import from_json, to_json
from .standing import Answers

# A writer holds the lock for one write, so a longer wait means that the drive has no locks.
LOCK_SECONDS = 10
MOST_LINE_BYTES = 1 << 20

_LINE_STARTS = (b'{"name": ', b'{"text": ', b'{"retract": ', b'{"trained": ')


def read_answers(path: Path) -> Answers:
    if not path.is_file():
        raise ConceptnerError(
            f"There is no file {path}. Give the one that `conceptner review --answers` wrote."
        )
    return AnswersFile(path).answers


def is_answers_file(path: Path) -> bool:
    """Whether the first line is an entry, and not just a text with spans, as gold has them too."""
    if not path.is_file():
        return False
    try:
        with path.open("rb") as file:
            head = file.read(MOST_LINE_BYTES)
        if b"{" not in head[:16]:
            return False
        entry = from_json(json.JSONDecoder().raw_decode(decode(head)[0].lstrip())[0])
    except (OSError, ValueError, RecursionError):
        return False
    return not isinstance(entry, LabelledSentence) or bool(entry.types or entry.sample)


class AnswersFile:
    """A file that may not exist yet. Entries are only appended, and are on disk on return."""

    def __init__(self, path: Path) -> None:
        if path.exists() and not path.is_file():
            raise ConceptnerError(f"{path} is not a file. Give one, such as answers.jsonl.")
        self.path = path
        self.answers = Answers()
        self._read = b""  # the lines that `answers` holds
        self._torn = b""  # what follows them
        self._is_wide = self._is_guessed = False  # in UTF-16 or -32; in a code page
        self._stamp: tuple[int, ...] | None = None
        self._has_locks = True
        self.refresh()
        if self._torn:
            warnings.warn(
                f"The last line of {path} was cut off, and is left out: "
                f"{self._torn[:200].decode(errors='replace')}",
                ConceptnerWarning,
                stacklevel=2,
            )

    def refresh(self) -> bool:
        """Take in what others wrote, and say whether there was any."""
        stamp = self._stat()
        if stamp == self._stamp:
            return False
        content = self._content()
        if is_wide := b"\0" in content[:8]:
            content = decode(content)[0].encode()
        torn = _torn_line(content)
        content = content.removesuffix(torn)
        lines, is_guessed = self._in_utf8(content.splitlines())
        # An editor may have changed any line. Another writer has only added some.
        is_longer = content.startswith(self._read) and self._read.endswith(b"\n")
        kept = len(self._read.splitlines()) if is_longer and not is_guessed else 0
        earlier = self.answers if kept else Answers()
        self.answers = earlier.after(self._parse(lines, kept))
        changed = content != self._read
        self._read, self._torn, self._stamp = content, torn, stamp
        self._is_wide, self._is_guessed = is_wide, is_guessed
        return changed

    def append(self, entries: Iterable[Entry]) -> bool:
        """Write the entries, and say whether others had written since the last refresh."""
        # Each entry is checked, and kept just as the next reader will find it.
        entries = [from_json(json.loads(json.dumps(to_json(entry)))) for entry in entries]
        with reporting(self.path):
            final = self.path.resolve()
            final.parent.mkdir(parents=True, exist_ok=True)
            with self._locked(final):
                changed = self.refresh()
                self._write(final, entries)
        self.answers = self.answers.after(entries)
        return changed

    @contextmanager
    def _locked(self, final: Path) -> Iterator[None]:
        """Some network drives have no locks. One writer at a time is still safe on those."""
        with ExitStack() as stack:
            if self._has_locks:
                lock = FileLock(final.with_name(f".{final.name[:200]}.lock"), LOCK_SECONDS)
                try:
                    stack.enter_context(lock)
                except (NotImplementedError, OSError):
                    self._has_locks = False
            yield

    def _write(self, final: Path, entries: list[Entry]) -> None:
        # Every code page has ASCII, so lines with escapes leave the user's bytes as they are.
        texts = (json.dumps(to_json(entry), ensure_ascii=self._is_guessed) for entry in entries)
        lines = "".join(text + "\n" for text in texts).encode()
        if self._is_wide:
            with new_file(final) as draft:
                draft.write_bytes(self._read)
        if self._read and not self._read.endswith((b"\n", b"\r")):
            lines = b"\n" + lines
        with final.open("ab") as file:
            if self._torn:  # by a kill or a full disk
                file.truncate(len(self._read))
            file.write(lines)
            file.flush()
            os.fsync(file.fileno())
        self._read, self._torn, self._is_wide = self._read + lines, b"", False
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
            raise ConceptnerError(
                f"Cannot read {self.path}: {error}. Check its permissions."
            ) from error

    def _in_utf8(self, lines: list[bytes]) -> tuple[list[bytes], bool]:
        """The lines, and whether their encoding had to be guessed.

        The guess sees no line of plain ASCII, so the lines that a review adds cannot change it.
        """
        foreign = [line for line in lines if not line.isascii()]
        if not foreign or any(map(_is_utf8, foreign)):
            return lines, False
        text, guess = decode(b"\n".join(foreign))
        decoded = text.encode().split(b"\n")
        if "\ufffd" in text or len(decoded) != len(foreign):  # such a line is then refused
            return lines, False
        if not self._is_guessed:
            warn(
                f"{self.path} is not in UTF-8, and was read as {guess}. If the letters of "
                f"{decoded[0].decode()[:80]} are wrong, save the file as UTF-8."
            )
        in_utf8 = dict(zip(foreign, decoded, strict=True))
        return [in_utf8.get(line, line) for line in lines], True

    def _parse(self, lines: list[bytes], start: int) -> list[Entry]:
        entries = []
        for number, line in enumerate(lines[start:], start + 1):
            try:
                if line := line.removeprefix(codecs.BOM_UTF8).strip():
                    entries.append(from_json(json.loads(line.decode())))
            except UnicodeDecodeError as error:
                raise ConceptnerError(
                    f"Line {number} of {self.path} is not in UTF-8. Save the file as UTF-8."
                ) from error
            except (ValueError, RecursionError) as error:
                cause = str(error) if type(error) is ValueError else "it is not JSON"
                raise ConceptnerError(
                    f"Line {number} of {self.path} is not an answer: {cause}. Correct or remove "
                    'it. An answer looks like {"name": "Muse", "label": "BAND"}.'
                ) from error
        return entries


def _is_utf8(line: bytes) -> bool:
    return line.decode(errors="ignore").encode() == line


def _torn_line(content: bytes) -> bytes:
    """The last line, if it has no end and is the beginning of a line that we write."""
    last = content[max(content.rfind(b"\n"), content.rfind(b"\r")) + 1 :]
    if not any(start.startswith(last[: len(start)]) for start in _LINE_STARTS):
        return b""
    text = last.decode(errors="ignore")
    try:
        json.loads(text)
    except json.JSONDecodeError as error:
        # The error is in the last token. A string that ends in a brace lacks a quote by a slip.
        in_last_token = re.fullmatch(r'[\w\\.+-]*|"(?:[^"\\]|\\.)*\\?(?<!})', text[error.pos :])
        return last if in_last_token and error.msg != "Extra data" else b""
    except RecursionError:
        pass
    return b""
