"""Explaining a pipeline's decisions on one text."""

from html import escape
from typing import Any

import yaml

from spacy_conceptner.tools import explanation
from .arguments import Model, Names, open_model


class Explanation(dict[str, Any]):
    """A dict with `text`, `names` and `left_out`, which a notebook shows as the command does."""

    def format(self) -> str:
        return explanation.format_explanation(self)

    def _repr_html_(self) -> str:
        # The classes keep a notebook from reading "$5 and $6" as mathematics.
        return f'<pre class="tex2jax_ignore mathjax_ignore">{escape(self.format())}</pre>'


# Unlike json, PyYAML does not take a subclass for a dict unless it is told to.
yaml.SafeDumper.add_representer(Explanation, yaml.SafeDumper.represent_dict)
yaml.Dumper.add_representer(Explanation, yaml.Dumper.represent_dict)


def explain(nlp: Model, text: str, *, enable: Names | None = None) -> Explanation:
    """Say why each name in the text has its label, and why other capitalised words have none.

        for name in spacy_conceptner.explain(nlp, "She flew to Nairobi.")["names"]:
            print(name["text"], name["label"], name["component"], name["evidence"][:3])

    `docs/inspect.md` lists the keys of the result.
    """
    with open_model(nlp, enable) as opened:
        return Explanation(explanation.explain(opened, text))
