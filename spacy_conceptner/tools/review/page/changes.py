"""The names whose tags differ between two models."""

from typing import Any

Tagged = dict[str, dict[str, int]]  # each tagged name's mentions, by type

# Of each kind of change, the page shows the names with the most mentions.
MOST_SHOWN = 500
# The log keeps a model's most frequent names, since the model itself is replaced.
MOST_KEPT = 300
# A name has changed if a type's mentions double or halve, by at least this many.
MENTIONS = 3
# The questions begin with at most this many changed names.
MOST_ASKED = 20


def frequent(tagged: Tagged) -> Tagged:
    return dict(sorted(tagged.items(), key=lambda item: -_total(item[1]))[:MOST_KEPT])


def changes(before: Tagged, after: Tagged, only_frequent: bool = False) -> dict[str, Any]:
    """The names that came, went or changed. With `only_frequent`, `before` is of `frequent`."""
    is_cut = only_frequent and len(before) == MOST_KEPT
    unknown = 2 * min(map(_total, before.values())) if is_cut else 0
    found: dict[str, list[dict[str, Any]]] = {"came": [], "went": [], "changed": []}
    for name in before | after:
        old, new = before.get(name, {}), after.get(name, {})
        if _differs(old, new) and (old or _total(new) > unknown):
            kind = "changed" if old and new else "came" if new else "went"
            found[kind].append({"name": name, "old": old, "new": new})
    return {
        kind: {"total": len(rows), "rows": sorted(rows, key=_moved, reverse=True)[:MOST_SHOWN]}
        for kind, rows in found.items()
    }


def changed_names(found: dict[str, Any]) -> dict[str, dict[str, Any]]:
    """The changes that moved the most mentions, by name."""
    rows = sorted((row for own in found.values() for row in own["rows"]), key=_moved, reverse=True)
    return {row["name"]: row for row in rows[:MOST_ASKED] if _moved(row) >= MENTIONS}


def _differs(old: dict[str, int], new: dict[str, int]) -> bool:
    pairs = (sorted((old.get(label, 0), new.get(label, 0))) for label in old | new)
    return any(not low or high >= max(2 * low, low + MENTIONS) for low, high in pairs)


def _moved(row: dict[str, Any]) -> int:
    old, new = row["old"], row["new"]
    return max(abs(old.get(label, 0) - new.get(label, 0)) for label in old | new)


def _total(mentions: dict[str, int]) -> int:
    return sum(mentions.values())
