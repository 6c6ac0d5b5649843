"""Running a `conceptner` command in its own process, for its time and its memory."""

import os
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil

THIS_RELEASE = Path(__file__).parents[1]


class Took(NamedTuple):
    wall: float
    cpu: float
    peak: float  # in GB, of all its processes together, with the pages that they share counted once


def run(*arguments: object, release: Path = THIS_RELEASE) -> Took:
    """A whole command. `python -m` finds the package in the folder `release` first.

    Another release needs its own entry points there too, so a bare checkout of it will not do.
    """
    if not (release / "spacy_conceptner").is_dir():
        sys.exit(f"Install a release first: pip install --no-deps --target {release} CHECKOUT")
    command = [sys.executable, "-m", "spacy_conceptner", *map(str, arguments)]
    before, peak = os.times(), 0
    with tempfile.TemporaryFile("w+") as errors:
        process = psutil.Popen(command, cwd=release, stdout=subprocess.DEVNULL, stderr=errors)
        while process.poll() is None:
            with suppress(psutil.Error):
                family = [process, *process.children(recursive=True)]
                peak = max(peak, sum(member.memory_full_info().pss for member in family))
            time.sleep(0.5)
        if process.returncode:
            errors.seek(0)
            sys.exit(f"The command failed in {release}:\n{errors.read()}")
    after = os.times()
    cpu = [times.children_user + times.children_system for times in (before, after)]
    return Took(after.elapsed - before.elapsed, cpu[1] - cpu[0], peak / 1e9)
