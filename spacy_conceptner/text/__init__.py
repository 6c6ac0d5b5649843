"""A document's tokens, and what a corpus shows of its words before any name is looked for."""
