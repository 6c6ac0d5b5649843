"""Teaching the proofreader, and labelling the corpus again with it."""
