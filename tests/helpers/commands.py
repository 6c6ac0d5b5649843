"""Running Python and the commands in a fresh process, as users do."""

import os
import subprocess
import sys


def python(
    *arguments, cwd=None, env=None, stdin="", check=True, executable=sys.executable
) -> subprocess.CompletedProcess:
    run = subprocess.run(
        [executable, *map(str, arguments)],
        cwd=cwd,
        env=os.environ | (env or {}),
        input=stdin,
        capture_output=True,
        encoding="utf-8",
    )
    assert not (check and run.returncode), run.stdout + run.stderr
    return run


def conceptner(*arguments, **options) -> subprocess.CompletedProcess:
    return python("-m", "spacy_conceptner", *arguments, **options)
