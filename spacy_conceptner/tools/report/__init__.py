"""One self-contained HTML page on what a model learned."""

from .page import render_report

__all__ = ["render_report"]
