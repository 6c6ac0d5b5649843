"""Converting models of earlier formats. No other package knows those formats."""

from .formats import options_of, upgrade

__all__ = ["options_of", "upgrade"]
