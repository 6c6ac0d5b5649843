"""Counting an HMM from the labelled corpus."""
