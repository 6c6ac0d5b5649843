"""Why a pipeline tagged each name of a text, and why it left other capitalised words out."""

from .running import explain
from .text import format_explanation

__all__ = ["explain", "format_explanation"]
