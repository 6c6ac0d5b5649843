"""Training the method of Niu et al."""
