"""Spreading a review's answers to like names. The review and training both do it."""
