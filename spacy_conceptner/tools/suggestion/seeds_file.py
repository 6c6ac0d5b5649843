"""The suggestions as a seeds file, with the evidence in its comments."""

import json
import re
import textwrap
from collections.abc import Iterable

from spacy_conceptner.formats.seeds.types import BANNED, OTHER, Seeds, TypeSeeds
from spacy_conceptner.learners.methods.registry import Method
from .advice import Advice
from .concepts import Concept
from .corrections import Doubt
from .misleading import Flag

WIDTH = 100

_PLAIN = re.compile(r"\w[\w .'&()>-]*(?<! )")


def format_seeds(seeds: Seeds, advice: Advice, method: Method) -> str:
    """New concepts are in force. Names and bans are commented out, for the user to decide."""
    lines = ["# Delete the suggested concepts that do not fit. To accept a name or a ban, remove"]
    lines += ["# the # before it; move a name that stands under the wrong type."]
    if not advice.has_concepts:
        lines = [
            "# To accept a name, remove the # before it; move one that is under the wrong type."
        ]
    for key in ("concepts", "names") if advice.has_concepts else ():
        if key not in method.takes:
            lines += [f"# The method '{method.name}' takes no {key}: those need --method concept."]
    if advice.kinds:
        lines += ["#", "# The commonest kinds of names in the text, as the teacher calls them:"]
        lines += [f"#   {k.noun} ({k.names:,}): {', '.join(k.examples)}" for k in advice.kinds]
    labels = dict.fromkeys([*seeds, *(doubt.label for doubt in advice.doubts)])
    for label in labels:
        kind = seeds.get(label, TypeSeeds())
        lines += ["", f"{_quoted(label)}:", *_type(label, kind, advice, "concepts" in method.takes)]
    if seeds.banned or advice.flags:
        proposed = list(dict.fromkeys(f"# {_quoted(flag.rule)}," for flag in advice.flags))
        lines += ["", *_list(BANNED, map(str, seeds.banned), proposed, indent="")]
    # Text from the corpus must not end a comment's line, or be a character that YAML refuses.
    return "".join("".join(filter(str.isprintable, line)) + "\n" for line in lines)


def _type(label: str, kind: TypeSeeds, advice: Advice, takes_concepts: bool) -> list[str]:
    notes = [line for flag in advice.flags if flag.label == label for line in _flag(flag)]
    concepts = [_concept(c, takes_concepts) for c in advice.concepts if c.label == label]
    if label != OTHER and advice.has_concepts:
        notes += ["# Suggested:", *concepts] if concepts else ["# No further concept was found."]
    names = [_doubt(doubt) for doubt in advice.doubts if doubt.label == label]
    return [
        *[f"  description: {_quoted(kind.description)}"] * bool(kind.description),
        *["  lowercase: true"] * kind.lowercase,
        *_list("concepts", kind.concepts, notes),
        *_list("names", kind.names, names and ["# Worth a decision:", *names]),
        *_list("contains", kind.contains, []),
    ]


def _list(key: str, given: Iterable[str], more: list[str], indent: str = "  ") -> list[str]:
    rows = [""]
    for item in map(_quoted, given):
        if len(rows[-1]) + len(item) > WIDTH - 6:
            rows.append("")
        rows[-1] += f"{item}, "
    rows = [row.rstrip() for row in [*rows, *more] if row]
    return [f"{indent}{key}: [", *(f"{indent}  {row}" for row in rows), f"{indent}]"] * bool(rows)


def _concept(concept: Concept, accepted: bool) -> str:
    item = f"{'# ' * (not accepted)}{_quoted(concept.noun)},"
    evidence = f"{concept.names} of {concept.out_of} names: {', '.join(concept.examples)}"
    return f"{item:<17} # {textwrap.shorten(evidence, WIDTH - 24, placeholder=' …')}"


def _flag(flag: Flag) -> list[str]:
    names = ", ".join(f"{name} ({label})" for name, label in flag.names)
    text = (
        f'"{flag.noun}" may mislead: {flag.wrong:,} of the {flag.out_of:,} mentions that fit '
        f"{flag.rule} seem to be something else, as in {names}."
    )
    return textwrap.wrap(text, WIDTH - 4, initial_indent="# ", subsequent_indent="#   ")


def _doubt(doubt: Doubt) -> str:
    now = ", ".join(f"{label or 'undecided'} {n:,}" for label, n in doubt.mentions.items())
    return f"{f'# {_quoted(doubt.name)},':<22} # now {now}"


def _quoted(word: str) -> str:
    if _PLAIN.fullmatch(word):
        return word
    return json.dumps(word, ensure_ascii=not word.isprintable())
