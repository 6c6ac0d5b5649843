"""Training again in another process, while the page goes on."""

import json
import re
import subprocess
import time
from collections.abc import Callable
from dataclasses import dataclass
from threading import Thread
from typing import Any

from spacy.language import Language

from spacy_conceptner.errors import ConceptnerError
from ..questions import Questions
from .desk import Desk

# A line of tqdm: "Asking the teacher:  35%|███▌  | 700/2000 [...]".
_BAR = re.compile(r"(.+?): +(\d+)%\|")
_WARNING = "Warning: "
# The trainer writes this now and then. When that fails, the server is gone.
HEARTBEAT = "\0"


@dataclass
class Recipe:
    command: list[str]  # it reads the keywords of `train` as JSON, and prints its progress
    keywords: dict[str, Any]
    reload: Callable[[], tuple[Language, Questions]]  # the new model, and the questions about it


class Training:
    def __init__(self, desk: Desk, recipe: Recipe | str) -> None:
        """In place of a recipe, a string says why this model cannot be trained again."""
        self.desk, self.recipe = desk, recipe
        self._status: dict[str, Any] = {"state": "idle"}
        self._process: subprocess.Popen[str] | None = None
        self._began = 0.0

    def status(self) -> dict[str, Any]:
        """A running or failed training's state, and what the log has of the current model."""
        result = {key: self.desk.result.get(key) for key in ("changes", "took", "warnings")}
        if isinstance(self.recipe, str):
            return result | {"state": "impossible", "message": self.recipe}
        output, seconds = self.recipe.keywords["output"], time.monotonic() - self._began
        return result | {"output": output, "seconds": round(seconds)} | self._status

    def start(self) -> None:
        if isinstance(self.recipe, str):
            raise ConceptnerError(self.recipe)
        if self._status["state"] != "running":
            self.desk.log_model()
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
            nlp, questions = recipe.reload()
            took = round(time.monotonic() - self._began)
            with self.desk.lock:
                self.desk.turn_to(nlp, questions, {"took": took, "warnings": warnings})
                self._status = {"state": "idle"}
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
            for line in filter(
                None, (text.replace(HEARTBEAT, "").strip() for text in process.stdout)
            ):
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
