"""A clean environment, as on a colleague's machine. uv fills one much faster than pip."""

import json
import os
import re
import shlex
import sys

from .commands import python

# Nothing of the tests' own environment may be importable.
CLEAN = {"PYTHONPATH": "", "HF_HUB_OFFLINE": "1"}
TAG = """
import json, sys, spacy
print(json.dumps([[name.text, name.label_] for name in spacy.load(sys.argv[1])(sys.argv[2]).ents]))
"""


def command_in(text: str) -> str:
    (command,) = re.findall(r"^ *(pip install .*)$", text, re.MULTILINE)
    return command


class Environment:
    def __init__(self, folder, command, cwd):
        """A new environment, in which the `pip install` command has been run from `cwd`."""
        self.folder = folder
        python("-m", "uv", "venv", "--no-project", "--python", sys.executable, folder)
        self.executable = folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
        self.install(command, cwd)

    def install(self, command, cwd):
        # Unlike pip, uv takes a path with a space for a package's name, unless it is absolute.
        words = [cwd / word if word.endswith(".whl") else word for word in shlex.split(command)]
        python("-m", "uv", *words, "--python", self.executable, env=CLEAN)

    def python(self, *arguments) -> str:
        return python(*arguments, executable=self.executable, cwd=self.folder, env=CLEAN).stdout

    def has(self, module) -> bool:
        code = f"import importlib.util; print(importlib.util.find_spec({module!r}))"
        return self.python("-c", code) != "None\n"

    def tag(self, model, text) -> list[list[str]]:
        return json.loads(self.python("-c", TAG, model, text))
