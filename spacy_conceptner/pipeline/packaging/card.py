"""The card of a packaged model: what it tags, what it learned from, and its limits."""

import re
from collections.abc import Mapping
from typing import Any

import yaml
from spacy.language import Language

from spacy_conceptner.learners.training.summary import META_KEY, name_parser, name_teacher
from ..taggers import types_of
from ..teacher_ner import TeacherNer

# What starts HTML, a link, an image, code, emphasis or a table's cell. "_" does not inside a word.
_MARKUP = re.compile(r"[<>&\[\]`*~|\\\n\r]|\b_|_\b")
_SUPERVISION = {"examples": "labelled documents", "answers": "answers of a review"}


def format_card(
    nlp: Language, package: str, scores: Mapping[str, Any] | None, gold: str, install: str = ""
) -> str:
    """Markdown. `scores` are those of `evaluate` on the file named `gold`.

    `install` is the command that installs the model.
    """
    summary = nlp.meta.get(META_KEY)
    facts = [("Labels", ", ".join(types_of(nlp))), ("Components", ", ".join(nlp.pipe_names))]
    if summary:
        facts += [
            ("Method", summary["method"]),
            ("Corpus", f"{summary['documents']:,} documents, {summary['tokens']:,} tokens"),
            ("Parser", name_parser(summary["parser"])),
        ]
        if "teacher" in summary:
            facts.append(("Teacher", name_teacher(summary["teacher"])))
    sections = [
        f"# {_inert(package)}",
        "A spaCy pipeline that tags names, packaged by spacy-conceptner.",
        install and f"Install it from the folder with its wheel:\n\n```sh\n{install}\n```",
        f'```python\nimport spacy\n\nnlp = spacy.load("{package}")\n```',
        "\n".join(f"- **{key}:** {_inert(value)}" for key, value in facts),
        "## Seeds",
        _seeds(summary),
        "## Scores",
        _scores(scores, gold) if scores and scores["labels"] else "Not scored on any gold labels.",
        "## Limits",
        "\n".join(f"- {limit}" for limit in _limits(nlp, summary)),
    ]
    return "\n\n".join(filter(None, sections)) + "\n"


def _seeds(summary: dict[str, Any] | None) -> str:
    if not summary:
        return "This pipeline does not record its seeds, corpus or parser."
    text = yaml.safe_dump(
        summary["seeds"], default_flow_style=None, allow_unicode=True, sort_keys=False
    )
    fence = max(["``", *re.findall("`+", text)], key=len) + "`"  # which no seed can close
    others = [f"{summary[key]:,} {what}" for key, what in _SUPERVISION.items() if key in summary]
    for model, count in summary.get("sentences", {}).items():
        others.append(
            f"{count:,} sentences labelled {f'by {_inert(model)}' if model else 'in a review'}"
        )
    lead = (
        f"It learned from these, and from {' and '.join(others)}."
        if others
        else "These were its only supervision."
    )
    return f"{lead}\n\n{fence}yaml\n{text}{fence}"


def _inert(text: str) -> str:
    """Markdown that shows the text as it is."""
    return _MARKUP.sub(lambda mark: f"&#{ord(mark[0])};", text)


def _scores(scores: Mapping[str, Any], gold: str) -> str:
    rows = [
        f"| {_inert(label)} | {found['p']} | {found['r']} | {found['f']}{_interval(found)} |"
        for label, found in [*scores["labels"].items(), ("all", scores)]
    ]
    header = ["| Label | Precision | Recall | F1 |", "| --- | --- | --- | --- |"]
    lead = f"On {_inert(gold)}, with exact boundaries."
    if "sample" in scores:
        lead = (
            f"Estimated from {_inert(scores['sample'])}, with exact boundaries. These sentences' "
            "labels were kept out of training. F1 has its 95% interval."
        )
    if scores["misaligned"]:
        lead += f" Gold spans inside a token, which count as missed: {scores['misaligned']:,}."
    return "\n".join([lead, "", *header, *rows])


def _interval(found: Mapping[str, Any]) -> str:
    return " ({} to {})".format(*found["intervals"]["f"]) if "intervals" in found else ""


def _limits(nlp: Language, summary: dict[str, Any] | None) -> list[str]:
    limits = [
        "It learned from automatic labels and repeats their errors. Score it on your own text "
        "before you rely on it.",
        f"It suits text like its corpus, in the language `{nlp.lang}`, and shares that corpus's "
        "biases. Names of other kinds are sometimes given one of its labels.",
        "It stores words and names from the corpus. Share it only as widely as those.",
    ]
    seeds = summary["seeds"] if summary else {}
    cased = [label for label in types_of(nlp) if not seeds.get(label, {}).get("lowercase")]
    if summary and cased and summary["method"] != "tries" and nlp.lang == "en":
        limits.append(
            f"It finds {_inert(', '.join(cased))} by their capitals, so text must keep its case."
        )
    for teacher in (part for _, part in nlp.pipeline if isinstance(part, TeacherNer)):
        limits.append(
            "It includes the teacher, whose licence applies."
            if teacher.exported
            else "It does not include the teacher, and downloads it on first use."
        )
    if "parser" in nlp.component_names:
        terms = nlp.meta.get("license") or "not stated"
        limits.append(f"It includes the parser, whose licence applies ({_inert(terms)}).")
    return limits
