"""The evidence on a candidate: its relations, its context, its spelling and its aliases."""
