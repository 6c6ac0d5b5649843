"""The user's seeds: what they are, and reading and writing their file."""
