"""Which names are variants of one another, and the name that they share."""

from .sharing import Groupings, shared_names
from .spelling import Name, plain_name

__all__ = ["Groupings", "Name", "plain_name", "shared_names"]
