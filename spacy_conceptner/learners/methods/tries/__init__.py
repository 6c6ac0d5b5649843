"""Cucerzan and Yarowsky (1999): names in any language, from examples and four character tries."""
