"""Asking a chat model about a name, and reading its reply as an answer."""

from typing import Any

from spacy_conceptner.formats.seeds.types import Seeds
from . import prompts
from .client import ChatClient
from .prompts import NONE

_TASK = """\
You check the names that a tagger found in a text. The types are:
{types}

{data_only}
It shows a candidate between [[ and ]] in up to five sentences.
Reply with one JSON object and nothing else: {{"type": "...", "name": "..."}}
"type" is the candidate's type in most of the sentences, or "{none}" if it is no such name.
"name" is the whole name as written there. It may be longer or shorter than the candidate."""


class ChatReviewer:
    """A function from a question to an answer, or to None where the reply makes no sense."""

    def __init__(self, client: ChatClient, types: list[str], seeds: Seeds | None) -> None:
        self.client, self.types = client, types
        described = prompts.described(types, seeds)
        self.task = _TASK.format(types=described, data_only=prompts.DATA_ONLY, none=NONE)
        self.schema = prompts.object_schema(
            type={"type": "string", "enum": list(dict.fromkeys([*types, NONE]))},
            name={"type": "string"},
        )

    def __call__(self, question: dict[str, Any]) -> dict[str, Any] | None:
        # The proposed label is left out, or the model would tend to repeat it.
        lines = ["{before}[[{match}]]{after}".format_map(s) for s in question["sentences"]]
        data = prompts.as_data(sentences=lines, candidate=question["name"])
        return read_reply(self.client.reply(self.task, data, self.schema), question, self.types)


def read_reply(reply: str, question: dict[str, Any], types: list[str]) -> dict[str, Any] | None:
    """It takes a JSON object amid other text, or a type alone."""
    reply = prompts.without_thoughts(reply)
    objects = [found for found in prompts.json_objects(reply) if found.keys() & {"type", "label"}]
    said = objects[-1] if objects else {"type": reply.strip("\"'`*. \n")}
    given = said.get("type", said.get("label"))
    if given is None or (label := prompts.type_named(given, types)) is None:
        return {"label": None} if given is None or prompts.type_named(given, [NONE]) else None
    name = said.get("name")
    if not name or str(name).casefold() == question["name"].casefold():
        return {"label": label}
    if isinstance(name, str) and any(_overlaps(name.strip(), s) for s in question["sentences"]):
        return {"label": label, "name": name}
    return None  # its type is that of something else


def _overlaps(name: str, sentence: dict[str, str]) -> bool:
    before, match = sentence["before"], sentence["match"]
    first = max(len(before) - len(name) + 1, 0)
    at = (before + match + sentence["after"]).find(name, first)
    return bool(name) and 0 <= at < len(before) + len(match)
