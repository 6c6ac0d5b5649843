"""Candidate generators, which propose the spans that may be names."""
