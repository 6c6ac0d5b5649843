"""An explanation as text for a terminal."""

import textwrap
from typing import Any

from ..inspection.rulebook import format_evidence

WIDTH = 100
SHOWN_FOR, SHOWN_AGAINST = 4, 2
# Lighter evidence is left to the JSON.
SHOWN_FROM = 0.05

_SOURCES = {
    "spelling": "{}",
    "context": "{}",
    "corpus": 'what training knows of "{}"',
    "nouns": 'the teacher\'s nouns for "{}"',
    "teacher": 'the names that look like "{}" to the pretrained model',
    "head": 'its last word, "{}"',
    "rules": "the rules",
    "list": "the names listed with it",
    "prior": "how common the class is",
    "before": '"{}" before it',
    "word": '"{}"',
    "after": '"{}" after it',
    "trie": "its {}",
    "student": 'the student\'s reading of "{}"',
    "doubt": 'the first learner\'s doubt of "{}"',
    "document": '"{}" elsewhere in the text',
}


def format_explanation(explanation: dict[str, Any]) -> str:
    blocks = [_block(name, _heading(name)) for name in explanation["names"]] or ["No names."]
    plain: dict[str, list[str]] = {}
    for entry in explanation["left_out"]:
        if entry["component"]:
            blocks.append(_block(entry, f"{entry['text']}: left out"))
        else:
            plain.setdefault(entry["reason"], []).append(entry["text"])
    for reason, words in plain.items():
        heading = textwrap.fill(f"{', '.join(dict.fromkeys(words))}: left out", WIDTH)
        blocks.append(f"{heading}\n{_row('why', reason)}")
    text = "\n\n".join(blocks)
    if "* " in text:
        text += "\n\n* a noun that training added to the seeds"
    return text


def _heading(name: dict[str, Any]) -> str:
    chance = "" if name["probability"] is None else f" ({name['probability']:.2f})"
    return f"{name['text']}: {name['label']}{chance}, tagged by {name['component']}"


def _block(entry: dict[str, Any], heading: str) -> str:
    rows = [("why", entry["reason"])]
    if rule := entry["rule"]:
        rows += [("rule", rule["rule"]), ("", format_evidence(rule))]
    rows.append(("teacher", ", ".join(entry.get("teacher", []))))
    if second := entry["runner_up"]:
        rows.append(("runner-up", f"{second['label']} ({second['probability']:.2f})"))
    pro = [term for term in entry["evidence"] if term["weight"] >= SHOWN_FROM]
    contra = [term for term in entry["evidence"] if term["weight"] <= -SHOWN_FROM]
    rows += [("for", _listed(pro[:SHOWN_FOR])), ("against", _listed(contra[:SHOWN_AGAINST]))]
    return "\n".join([" ".join(heading.split()), *(_row(*row) for row in rows if row[1])])


def _listed(terms: list[dict[str, Any]]) -> str:
    return ", ".join(
        f"{_SOURCES[term['source']].format(term['feature'])} {term['weight']:+.1f}"
        for term in terms
    )


def _row(key: str, value: str) -> str:
    return textwrap.fill(value, WIDTH, initial_indent=f"  {key:<11}", subsequent_indent=" " * 13)
