"""Collins and Singer (1999): five ways to learn the types of names from a few seed rules."""
