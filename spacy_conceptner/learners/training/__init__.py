"""The stages of training in order, and the summary of their result."""
