"""Which names are variants of one another, and the name that they share."""

from spacy_conceptner.text.name_spelling import Name, plain_name
from .sharing import Groupings, shared_names

__all__ = ["Groupings", "Name", "plain_name", "shared_names"]
