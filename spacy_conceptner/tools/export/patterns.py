"""The names that a model finds, as patterns for spaCy's `entity_ruler`."""

import json
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path

from spacy.tokens import Doc

from spacy_conceptner.text.scripts import HAN, HANGUL, HIRAGANA
from ..inspection.tagging import Tagged

# A pattern ignores context, so this share of the name's occurrences must have one label.
# Higher leaves out more names like "May" and "Washington".
MAJORITY = 2 / 3

_UNSPACED = re.compile(f"[{HAN}{HIRAGANA}{HANGUL}]{{2,}}")


def _unspaced_words(doc: Doc) -> Iterator[str]:
    """Untagged runs of two or three characters, which stand in for words in unspaced scripts."""
    if _UNSPACED.search(doc.text):
        text = "".join(" " if token.ent_type else token.text_with_ws for token in doc)
        for run in _UNSPACED.findall(text):
            yield from (run[i : i + n] for n in (2, 3) for i in range(len(run) - n + 1))


def write_patterns(tagged: Tagged, path: Path) -> str:
    """Write a pattern for each name, the most frequent first."""
    labels: dict[str, Counter[str]] = defaultdict(Counter)
    untagged: Counter[str] = Counter()
    for doc, _ in tagged:
        for entity in doc.ents:
            labels[" ".join(entity.text.split())][entity.label_] += 1
        words, types = doc.to_array(["ORTH", "ENT_TYPE"]).T
        untagged.update(map(doc.vocab.strings.__getitem__, words[types == 0].tolist()))
        untagged.update(_unspaced_words(doc))
    rows = []
    for name, counts in labels.items():
        label, count = counts.most_common(1)[0]
        if count >= MAJORITY * (counts.total() + untagged[name]):
            rows.append((-count, name, label))
    with path.open("w", encoding="utf-8") as file:
        for _, name, label in sorted(rows):
            file.write(json.dumps({"label": label, "pattern": name}) + "\n")
    return f"{len(rows):,} patterns"
