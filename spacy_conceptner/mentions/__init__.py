"""Name candidates, nouns and pronouns, with their relations by parse or by word order."""
