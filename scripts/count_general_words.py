"""Write the table of common English words that ships in the package, from the default corpus.

Only words that stand in lower case are counted, so the table holds no names.
"""

from collections import Counter
from pathlib import Path

import spacy

from spacy_conceptner.formats.files import new_file
from spacy_conceptner.formats.texts import read_texts

CORPUS = Path("assets/news.jsonl")
TARGET = Path("spacy_conceptner/data/languages/en/commonness.txt")
MIN_DOCUMENTS = 2
# A word that has a capital in this many times as many documents is a name that was mistyped.
MAX_CAPITALS = 8

if __name__ == "__main__":
    nlp = spacy.blank("en")
    documents: Counter[str] = Counter()
    for _, text in read_texts(CORPUS):
        documents.update({token.text for token in nlp(text) if token.is_alpha})
    by_count: dict[int, list[str]] = {}
    for word, count in sorted(documents.items()):
        if word.islower() and count >= max(MIN_DOCUMENTS, documents[word.title()] / MAX_CAPITALS):
            by_count.setdefault(count.bit_length() - 1, []).append(word)
    lines = (f"{level} {word}\n" for level in sorted(by_count) for word in by_count[level])
    with new_file(TARGET) as draft:
        draft.write_text("".join(lines), "utf-8")
    print(f"Wrote {TARGET}")
