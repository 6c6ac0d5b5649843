"""The `conceptner` program. Each command is a thin wrapper of its function in `api/`.

A command with the same parameters as its function passes them on as `locals()`.
"""

import io
import signal
import sys
import warnings
from typing import Annotated, Any

import typer

from spacy_conceptner.errors import ConceptnerError, ConceptnerWarning, naming
from spacy_conceptner.version import DISTRIBUTION, __version__
from . import (
    evaluate,
    explain,
    export,
    ingest,
    package,
    report,
    review,
    search,
    suggest,
    tag,
    train,
)
from .repeats import WarnsOfRepeats

app = typer.Typer(
    help="Train a spaCy named-entity tagger from raw text and a few common nouns a type.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for command in (
    train.train,
    ingest.ingest,
    tag.tag,
    evaluate.evaluate,
    review.review,
    report.report,
    explain.explain,
    search.search,
    suggest.suggest,
    export.export,
    package.package,
):
    app.command(cls=WarnsOfRepeats)(command)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"{DISTRIBUTION} {__version__}")
        raise typer.Exit


@app.callback()
def _before_any_command(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None:
    pass


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")
    show_others = warnings.showwarning

    def show(message: Warning | str, category: type[Warning], *place: Any, **more: Any) -> None:
        if issubclass(category, ConceptnerWarning):
            print(f"Warning: {message}", file=sys.stderr)
        else:
            show_others(message, category, *place, **more)

    warnings.showwarning = show
    # As an exception, it stops the workers and removes drafts and temporary repositories.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    try:
        with naming(()):
            app(prog_name="conceptner")
    except ConceptnerError as error:
        sys.exit(f"Error: {error}")
    except OSError as error:
        sys.exit(f"Error: {error}. Check the path, its permissions and the free space.")
