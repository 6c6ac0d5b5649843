"""A small corpus of made-up names. All are spelled alike, so only context tells their types."""

import random

SEEDS = {
    "PER": ["he", "she", "his", "her", "man", "woman"],
    "LOC": ["city", "town", "village"],
    "ORG": ["company", "firm", "bank"],
}
NOUNS = {
    "PER": ["he", "she", "the man", "the woman"],
    "LOC": ["the city", "the town", "the village"],
    "ORG": ["the company", "the firm", "the bank"],
}
# A name or a seed can stand in these.
SHARED = {
    "PER": [
        "{time} {x} smiled at the crowd.",
        "{time} {x} said that the plan was good.",
        "{time} {x} married a nurse.",
        "{x}'s wife waited outside.",
        "We met {x}'s brother {time}.",
        "{x} laughed and went home.",
    ],
    "LOC": [
        "The mayor of {x} opened a bridge {time}.",
        "{time} tourists visited {x}.",
        "{time} the rain flooded {x}.",
        "{x}'s streets were empty {time}.",
        "Many farmers live in {x}.",
        "{time} the train arrived in {x} on time.",
    ],
    "ORG": [
        "{time} {x} hired more workers.",
        "The shares of {x} fell sharply {time}.",
        "{time} investors sued {x}.",
        "{x}'s profits doubled {time}.",
        "{time} {x} manufactured new engines.",
        "Some engineers work for {x}.",
    ],
}
NAMES_ONLY = {
    "PER": ["{x}, a young woman, sang a song.", "Mr. {x} spoke {time}.", "{x} is a quiet man."],
    "LOC": [
        "They drove to the city of {x}.",
        "{x}, a small town, has a port.",
        "{x} is a village.",
    ],
    "ORG": ["{x}, a large bank, cut its fees.", "{x} is a private company.", "{x} is a new firm."],
}
TIMES = ["last week", "yesterday", "this morning", "last year", "on Monday", "in the evening"]
SYLLABLES = ["ba", "dor", "fen", "gal", "ka", "lim", "mo", "nar", "pel", "ru", "tam", "vik", "zo"]

# None of these names can be made of the syllables.
UNSEEN = (
    "Yesterday Quoxley smiled at the crowd. The mayor of Whithby opened a bridge. "
    "Last year investors sued Jexcor."
)
UNSEEN_NAMES = [("Quoxley", "PER"), ("Whithby", "LOC"), ("Jexcor", "ORG")]


def texts(count: int = 240, seed: int = 0) -> list[str]:
    rng = random.Random(seed)
    words = sorted({"".join(rng.choices(SYLLABLES, k=3)).title() for _ in range(400)})
    rng.shuffle(words)
    names = {label: [_name(words) for _ in range(70)] for label in SEEDS}
    return [_document(rng, names) for _ in range(count)]


def _name(words: list[str]) -> str:
    return f"{words.pop()} {words.pop()}" if len(words) % 5 == 0 else words.pop()


def _document(rng: random.Random, names: dict[str, list[str]]) -> str:
    sentences = []
    for label in SEEDS:
        name = rng.choice(names[label])
        uses = [
            (rng.choice(SHARED[label]), rng.choice(NOUNS[label])),
            (rng.choice(SHARED[label]), name),
            (rng.choice(SHARED[label] + NAMES_ONLY[label]), name),
        ]
        sentences += [_sentence(template, x, rng.choice(TIMES)) for template, x in uses]
    rng.shuffle(sentences)
    return " ".join(sentences)


def _sentence(template: str, x: str, time: str) -> str:
    text = template.format(x=x, time=time).replace("she's", "her").replace("he's", "his")
    return text[0].upper() + text[1:]


def entities(doc) -> list[tuple[str, str]]:
    return [(entity.text, entity.label_) for entity in doc.ents]
