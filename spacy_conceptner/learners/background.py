"""The background: classes for the names that belong to none of the user's types."""

from importlib.resources import files

import srsly

from ..seeds.types import OTHER, Seeds

# The class of ordinary words that merely have a capital: "the Government".
COMMON_WORDS = f"{OTHER}:word"


def with_background(seeds: Seeds) -> tuple[dict[str, str], dict[str, str]]:
    """The class of each concept and of each marking form, the background's among them."""
    kinds = srsly.yaml_loads((files("spacy_conceptner") / "data/background.yml").read_text("utf-8"))
    own = {concept: label for label, kind in seeds.items() for concept in kind.concepts}
    concepts, forms = dict(own), {}
    lowercase = any(kind.lowercase for kind in seeds.values())
    for name, kind in kinds.items():
        if kind.get("lowercase") and not lowercase:
            continue
        general = kind.get("general", [])
        claimant = next((own[noun] for noun in general if own.get(noun, OTHER) != OTHER), None)
        label = claimant or (OTHER if name == "thing" else f"{OTHER}:{name}")
        forms.update(dict.fromkeys(kind.get("forms", []), label))
        if claimant is None:
            for noun in [*general, *kind.get("concepts", [])]:
                concepts.setdefault(noun, label)
    return concepts, forms
