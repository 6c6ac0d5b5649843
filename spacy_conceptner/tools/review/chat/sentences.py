"""Asking a chat model for the names in a sentence, and reading its reply as spans."""

import json
from contextlib import suppress
from typing import Any

from spacy_conceptner.formats.seeds.types import Seeds
from ..asking_sentences import as_dicts
from . import prompts
from .client import ChatClient
from .offsets import spans_of

_TASK = """\
You label the names in a sentence, to train a tagger. The types are:
{types}

{data_only}
Reply with one JSON object and nothing else: {{"names": [{{"name": "...", "type": "..."}}]}}
List every mention of a name of these types, in the order of the sentence, and no other names.
Copy each "name" exactly as it is written there, in whole words, and do not translate it.
Leave out a name that lies inside a longer one. If there is no name, reply {{"names": []}}."""


class ChatAnnotator:
    """A function from a sentence to its spans, or to None where the reply makes no sense."""

    def __init__(self, client: ChatClient, types: list[str], seeds: Seeds | None) -> None:
        self.client, self.types = client, types
        self.dropped: list[str] = []  # names that are not in their sentence, or are of no type
        self.task = _TASK.format(types=prompts.described(types, seeds), data_only=prompts.DATA_ONLY)
        name = prompts.object_schema(
            name={"type": "string"}, type={"type": "string", "enum": types}
        )
        self.schema = prompts.object_schema(names={"type": "array", "items": name})

    def __call__(self, sentence: dict[str, Any]) -> list[dict[str, Any]] | None:
        # The proposed spans are left out, or the model would tend to repeat them.
        data = prompts.as_data(sentence=sentence["text"])
        if (listed := read_names(self.client.reply(self.task, data, self.schema))) is None:
            return None
        typed = [(name, prompts.type_named(given, self.types)) for name, given in listed]
        spans, absent = spans_of([(name, t) for name, t in typed if t], sentence["text"])
        self.dropped.extend([*absent, *(name for name, label in typed if not label)])
        return as_dicts(spans)


def read_names(reply: str) -> list[tuple[str, str]] | None:
    """Each name with its type. It takes a JSON object amid other text, or its list alone."""
    reply, items = prompts.without_thoughts(reply), None
    for found in prompts.json_objects(reply):
        items = found.get("names", found.get("entities", items))
    if items is None:
        with suppress(ValueError, RecursionError):
            items = json.loads(reply.strip().strip("`").removeprefix("json"))
    if not (isinstance(items, list) and all(isinstance(item, dict) for item in items)):
        return None
    names = [(i.get("name", i.get("text")), i.get("type", i.get("label"))) for i in items]
    return names if all(isinstance(part, str) for pair in names for part in pair) else None
