"""A chat model as the reviewer."""
