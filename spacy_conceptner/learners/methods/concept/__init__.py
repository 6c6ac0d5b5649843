"""The default method: rules from common nouns, and weights that grow from those rules."""
