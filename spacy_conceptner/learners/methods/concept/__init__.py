"""The default method: rules learned from common nouns, and classifiers trained on their votes."""
