"""The public functions, one for each command. `spacy_conceptner` exports them."""
