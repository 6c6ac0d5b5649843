"""The background: classes for the names that belong to none of the user's types."""

from importlib.resources import files
from typing import Any

import srsly

from ...seeds.types import OTHER, Seeds

# The class of ordinary words that merely have a capital: "the Government".
COMMON_WORDS = f"{OTHER}:word"


def with_background(seeds: Seeds) -> tuple[dict[str, str], dict[str, str]]:
    """The class of each concept and of each marking form, the background's among them."""
    own = {concept: label for label, kind in seeds.items() for concept in kind.concepts}
    concepts, forms = dict(own), {}
    lowercase = any(kind.lowercase for kind in seeds.values())
    for name, kind in _kinds().items():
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


def narrow_types(seeds: Seeds) -> list[str]:
    """The types of capitalised names that stand for no whole kind, as ships or teams do not."""
    general = {noun for kind in _kinds().values() for noun in kind.get("general", [])}
    return [
        label
        for label in seeds.types
        if not seeds[label].lowercase and general.isdisjoint(seeds[label].concepts)
    ]


def _kinds() -> dict[str, dict[str, Any]]:
    return srsly.yaml_loads((files("spacy_conceptner") / "data/background.yml").read_text("utf-8"))
