"""Documents, what a corpus shows about its words, and the candidate names with their features."""
