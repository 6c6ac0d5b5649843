"""Whole pipelines on disk: saving, loading and packaging them."""
