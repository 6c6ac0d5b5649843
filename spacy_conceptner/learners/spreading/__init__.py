"""Propagating a review's answers to similar names, during the review and in training."""
