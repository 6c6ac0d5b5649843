"""One function a command, each in its own file. `spacy_conceptner` exports them."""
