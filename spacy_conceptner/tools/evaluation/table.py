"""Scores as text for a terminal."""

from collections.abc import Mapping
from typing import Any


def format_scores(result: Mapping[str, Any]) -> str:
    """The result of `evaluate` or `score`: a table of figures, then the errors by kind."""
    muc, sample = result["muc"], result.get("sample")
    rows = [(label, exact, muc["labels"][label]) for label, exact in result["labels"].items()]
    rows.append(("all", result, muc))
    width = max(len(label) for label, _, _ in rows)
    headings = ("P", "R", "F1", "MUC P", "MUC R", "MUC F1")
    lines = [" " * width + "".join(f"{heading:>8}" for heading in headings)]
    for label, *measures in rows:
        figures = "".join(f"{measure[key]:8.1f}" for measure in measures for key in "prf")
        interval = "{:7.1f} to {:.1f}".format(*measures[0]["intervals"]["f"]) if sample else ""
        lines.append(label.ljust(width) + figures + interval)
    if sample:
        lines[0] += "   F1, 95% interval"
        lines += ["", f"Estimated from {sample}."]
    if misaligned := result.get("misaligned"):
        lines += ["", f"gold spans off token boundaries (still counted): {misaligned:,}"]
    if unscored := result.get("unscored"):
        listed = ", ".join(f"{label} {count:,}" for label, count in unscored.items())
        lines += ["", f"gold spans of other labels (not scored; see --map): {listed}"]
    for kind, errors in result["errors"].items():
        if errors["count"]:
            lines += ["", f"{kind}: {errors['count']:,}"]
            lines += [_format_example(example) for example in errors["examples"]]
    return "\n".join(lines)


def _format_example(example: dict[str, Any]) -> str:
    sides = ", ".join(
        f"{side} {span['text']} ({span['label']})"
        for side in ("predicted", "gold")
        if (span := example[side])
    )
    return f"{example['count']:5} x {sides}: {example['context']}"
