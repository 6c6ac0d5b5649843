"""Training again in another process, while the page goes on, and what that changed."""

import json
import re
import subprocess
import time
from collections.abc import Callable
from dataclasses import dataclass
from threading import Thread
from typing import Any

from spacy_conceptner.errors import ConceptnerError
from ..questions import Questions
from .desk import Desk

# Of each sort of change, the page shows the names with the most mentions.
MOST_SHOWN = 500

# A line of tqdm: "Asking the teacher:  35%|███▌  | 700/2000 [...]".
_BAR = re.compile(r"(.+?): +(\d+)%\|")
_WARNING = "Warning: "


@dataclass
class Recipe:
    command: list[str]  # it reads the keywords of `train` as JSON, and prints its progress
    keywords: dict[str, Any]
    reload: Callable[[], Questions]  # about the new model


class Training:
    def __init__(self, desk: Desk, recipe: Recipe | str) -> None:
        """In place of a recipe, a string says why this model cannot be trained again."""
        self.desk, self.recipe = desk, recipe
        self._status: dict[str, Any] = {"state": "idle"}
        self._process: subprocess.Popen[str] | None = None
        self._began = 0.0

    def status(self) -> dict[str, Any]:
        if isinstance(self.recipe, str):
            return {"state": "impossible", "message": self.recipe}
        output, seconds = self.recipe.keywords["output"], time.monotonic() - self._began
        return {"output": output, "seconds": round(seconds)} | self._status

    def start(self) -> None:
        if isinstance(self.recipe, str):
            raise ConceptnerError(self.recipe)
        if self._status["state"] != "running":
            self.desk.file.append([])  # there may be no answers yet, and so no file
            self._began = time.monotonic()
            self._show("Starting")
            Thread(target=self._run, args=[self.recipe], daemon=True).start()

    def stop(self) -> None:
        if self._process:
            self._process.terminate()
            self._process.wait()

    def _run(self, recipe: Recipe) -> None:
        try:
            warnings = self._train(recipe)
            self._show("Tagging the corpus with the new model")
            questions = recipe.reload()
            with self.desk.lock:
                before = _tagged(self.desk)
                self.desk.use(questions)
                found = changes(before, _tagged(self.desk))
            seconds = round(time.monotonic() - self._began)
            self._status = {"state": "done", "seconds": seconds, "warnings": warnings} | found
        except Exception as error:  # a thread has no caller, so the page must show it
            self._status = {"state": "failed", "message": str(error)}

    def _train(self, recipe: Recipe) -> list[str]:
        """Returns the warnings."""
        warnings, last = [], ""
        with subprocess.Popen(
            recipe.command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            errors="replace",
        ) as process:
            self._process = process
            assert process.stdin and process.stdout
            with process.stdin:
                json.dump(recipe.keywords, process.stdin)
            for line in filter(None, map(str.strip, process.stdout)):
                last = line
                if line.startswith(_WARNING):
                    warnings.append(line.removeprefix(_WARNING))
                elif bar := _BAR.match(line):
                    self._show(bar[1], int(bar[2]))
                else:
                    self._show(line)
        if process.returncode < 0:
            raise ConceptnerError("Training was killed, perhaps for lack of memory.")
        if process.returncode:
            raise ConceptnerError(last.removeprefix("Error: "))
        return warnings

    def _show(self, step: str, percent: int | None = None) -> None:
        self._status = {"state": "running", "step": step, "percent": percent}


def _tagged(desk: Desk) -> dict[str, tuple[str, int]]:
    rows = zip(desk.names.names, desk.listing.labels, desk.listing.mentions.tolist(), strict=True)
    return {name: (label, mentions) for name, label, mentions in rows if label}


def changes(before: dict[str, tuple[str, int]], after: dict[str, tuple[str, int]]) -> dict:
    """Each argument maps a name to its type and its number of mentions."""
    found: dict[str, list[dict[str, Any]]] = {"came": [], "went": [], "changed": []}
    for name, (_, mentions) in sorted((before | after).items(), key=lambda item: -item[1][1]):
        old, new = (side[name][0] if name in side else None for side in (before, after))
        if old != new:
            sort = "changed" if old and new else "came" if new else "went"
            found[sort].append({"name": name, "old": old, "new": new, "mentions": mentions})
    return {sort: {"total": len(rows), "rows": rows[:MOST_SHOWN]} for sort, rows in found.items()}
