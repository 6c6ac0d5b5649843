"""Named-entity taggers for spaCy, learned from raw text and a few common nouns a type."""
