"""All that knows of earlier formats: what they stored becomes the plain data of today's."""

from .formats import options_of, upgrade

__all__ = ["options_of", "upgrade"]
