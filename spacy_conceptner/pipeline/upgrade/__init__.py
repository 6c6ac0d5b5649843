"""All that knows of earlier formats: what they stored becomes the plain data of today's."""

from .formats import upgrade

__all__ = ["upgrade"]
