"""Finders of the spans where a name may be."""
