"""The spaCy components: thin, each over a plain model."""
