"""The student: a small network on word-piece vectors, whose scores join those of the HMM."""
