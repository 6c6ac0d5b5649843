"""A small corpus of well-known names, in sentences that do not say what they are."""

import random

NAMES = {
    "COUNTRY": """France, Brazil, Japan, Kenya, Canada, Norway, Spain, Italy, Egypt, India,
        Peru, Chile, Sweden, Poland, Greece, Mexico, Nigeria, Vietnam, Ireland, Finland,
        Portugal, Austria, New Zealand, South Korea, Costa Rica, Sri Lanka, Denmark, Hungary,
        Morocco, Thailand""",
    "FIRM": """Microsoft, Toyota, Intel, Samsung, Siemens, Nestle, Google, Sony, Honda, Boeing,
        Nokia, Pfizer, Oracle, Nike, Adobe, Cisco, Walmart, Netflix, Nissan, Airbus, Verizon,
        Chevron, General Motors, Goldman Sachs, Lockheed Martin, Morgan Stanley, Yahoo, Dell,
        Nvidia, Bayer""",
    "PERSON": """Anna Smith, John Miller, Maria Lopez, David Brown, Laura Wilson, Peter Clark,
        Susan Lewis, James Walker, Emma Young, Robert King, Linda Scott, Thomas Green,
        Karen Baker, Daniel Adams, Nancy Nelson, Mark Carter, Helen Turner, Paul Parker,
        Sarah Evans, Kevin Morris, Julia Cook, Brian Rogers, Alice Reed, Frank Bell, Diana Ward,
        Henry Cox, Clara Gray, Oscar Ross, Irene Wood, Victor Hughes""",
}
NAMES = {label: [name.strip() for name in names.split(",")] for label, names in NAMES.items()}
LABELS = {name: label for label, names in NAMES.items() for name in names}
SEEDS = {"COUNTRY": ["country"], "FIRM": ["company"], "PERSON": ["person", "man", "woman"]}
FRAMES = [
    "We read about {} again on the train.",
    "There was news from {} this morning.",
    "Nobody had expected much of {} last year.",
    "The paper praised {} for the decision.",
    "They wrote to {} and waited for weeks.",
]


def records(labels=LABELS, each=3):
    """Gold records, with a few sentences for each name."""
    chance, rows = random.Random(0), []
    for name, label in labels.items():
        for frame in chance.sample(FRAMES, each):
            start = frame.index("{")
            span = {"start": start, "end": start + len(name), "label": label}
            rows.append({"text": frame.format(name), "spans": [span]})
    return rows


TEXTS = [record["text"] for record in records()]


def entities(nlp, text):
    return [(entity.text, entity.label_) for entity in nlp(text).ents]
