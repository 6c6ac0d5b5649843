"""The state that the files of one corpus or gold set share while they are read."""

from typing import Self

from spacy_conceptner.errors import warn
from .sandbox import Sandbox

SHOWN = 10  # files in one message


class Run:
    def __init__(self) -> None:
        self.sandbox = Sandbox()
        self.passed_over: list[str] = []  # hidden and binary members of archives
        self.unreadable: list[str] = []  # for each document that gave no text, the reason
        self._noted: set[str] = set()
        self._omissions: dict[str, set[str]] = {}  # the files for each cause

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.sandbox.stop()

    def note(self, name: str, message: str) -> None:
        """Warn for the first file only, since a folder may have thousands of one layout."""
        if message not in self._noted:
            self._noted.add(message)
            warn(f"{name}: {message}")

    def omit(self, name: str, cause: str) -> None:
        """Warn once a file, and past the first few files only count them."""
        names = self._omissions.setdefault(cause, set())
        if name not in names and len(names) < SHOWN:
            warn(f"{name}: {cause}")
        names.add(name)

    def warn_of_unread(self) -> None:
        for cause, names in self._omissions.items():
            if len(names) > SHOWN:
                warn(f"In {len(names) - SHOWN:,} more files: {cause}")
        warn_passed_over(self.passed_over)
        if self.unreadable:
            reasons = listed(self.unreadable, "\n  ")
            warn(f"Skipped documents that gave no text:\n  {reasons}")


def warn_passed_over(names: list[str]) -> None:
    if names:
        warn(f"Skipped hidden or binary files, scripts or styles: {listed(names)}.")


def listed(items: list[str], separator: str = ", ") -> str:
    more = f" and {len(items) - SHOWN:,} more" if len(items) > SHOWN else ""
    return separator.join(items[:SHOWN]) + more
