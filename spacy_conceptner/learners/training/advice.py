"""What a new model is likely worth, and the one step that would improve it most.

Training sees no gold labels, so the figures are those of similar runs. They are rounded from
docs/accuracy.md and docs/languages.md.
"""

import shlex
from typing import Any

from spacy_conceptner.formats.run import listed
from ..methods.registry import DEFAULT

# With fewer names, a type is seldom found in new text.
FEW_NAMES = 30
# The fewest labelled sentences, or documents, whose gain was measured.
MANY_LABELLED = 100
SMALL_CORPUS = 200_000  # tokens: a tenth of the corpus that was measured
USUAL_TYPES = {"PER", "PERSON", "LOC", "GPE", "ORG"}


def format_advice(summary: dict[str, Any], lang: str, model: str, repository: str | None) -> str:
    """`model` and `repository` are paths, for the commands that it shows."""
    similar = _similar_runs(summary, lang)
    worth = f"In our tests, {similar}." if similar else "docs/methods.md has figures."
    step = _next_step(summary, lang, shlex.quote(model), repository and shlex.quote(repository))
    return f"Accuracy: not measured on your text. {worth}\nNext: {step}"


def _similar_runs(summary: dict[str, Any], lang: str) -> str | None:
    if summary["method"] != DEFAULT or (lang != "en" and "teacher" not in summary):
        return None
    if lang != "en":
        return "other languages than English scored an F1 of 50 to 80 from seeds alone"
    if _has_usual_types(summary):
        scores = "75 to 85" if "keep_teacher" in summary.get("options", {}) else "70 to 80"
        less = ". Expect less from a corpus as small as yours" * (summary["tokens"] < SMALL_CORPUS)
        return f"these types scored an F1 of {scores} after two million words of news{less}"
    if _labelled(summary) >= MANY_LABELLED:
        scores = "70 to 80" if "teacher" in summary else "60 to 70"
        return f"types like yours scored an F1 of {scores} with 100 to 200 labelled sentences"
    if "teacher" in summary:
        return "types like yours scored an F1 of about 55 (30 to 75) from seeds and a teacher"
    return "types like yours scored an F1 of about 40 (10 to 60) from seeds alone"


def _next_step(summary: dict[str, Any], lang: str, model: str, repository: str | None) -> str:
    few = [label for label, found in summary["types"].items() if found["names"] < FEW_NAMES]
    is_default = summary["method"] == DEFAULT
    # A teacher adds only a point to the usual types in English.
    teacher_helps = few or lang != "en" or not _has_usual_types(summary)
    if is_default and "teacher" not in summary and teacher_helps:
        return "train again with --teacher default. That language model finds and types more names."
    if few:
        return (
            f"few names were found of {listed(few)}. Add text that has more of them, or let "
            "`conceptner suggest` propose seeds."
        )
    review = f"conceptner review {model} {repository or 'REPOSITORY'} --answers answers.jsonl"
    ingest = "" if repository else "\nMake REPOSITORY from your texts with `conceptner ingest`."
    if is_default and _labelled(summary) < MANY_LABELLED:
        return (
            "correct about 300 sentences, or let a chat model do it (--chat). Then train again "
            f"with --answers answers.jsonl.\n  {review} --sentences{ingest}"
        )
    return f'measure it, under "How good is it?" on the review\'s page.\n  {review}{ingest}'


def _has_usual_types(summary: dict[str, Any]) -> bool:
    return USUAL_TYPES.issuperset(summary["types"])


def _labelled(summary: dict[str, Any]) -> int:
    return summary.get("examples", 0) + sum(summary.get("sentences", {}).values())
