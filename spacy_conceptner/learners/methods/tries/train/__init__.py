"""Training the tries."""
