"""Running a command in the tests' own process, which saves starting Python."""

import io
import warnings
from contextlib import redirect_stdout
from unittest import mock

import pytest

from spacy_conceptner.cli import main


def run_here(*arguments) -> str:
    """The command's output, or its error."""
    with (
        mock.patch("sys.argv", ["conceptner", *map(str, arguments)]),
        mock.patch("signal.signal"),
        redirect_stdout(io.StringIO()) as output,
        warnings.catch_warnings(),
        pytest.raises(SystemExit) as end,
    ):
        main()
    return end.value.code or output.getvalue()
