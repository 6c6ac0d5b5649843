"""`conceptner explain`."""

import json
import sys
from typing import Annotated

from typer import Argument

import spacy_conceptner
from . import options
from .terminal import show


def explain(
    model: options.Model,
    text: Annotated[str, Argument(help="The text itself, or - for standard input.")],
    enable: options.Enable = None,
    as_json: options.AsJson = False,
) -> None:
    """Say why each name in a text has its label, and why other capitalised words have none.

    Example: conceptner explain model "The mayor of Nairobi met Ann Otieno."
    """
    if text == "-":
        text = sys.stdin.buffer.read().decode("utf-8-sig", "surrogateescape")
    found = spacy_conceptner.explain(model, text, enable=enable)
    show(json.dumps(found) if as_json else found.format())
