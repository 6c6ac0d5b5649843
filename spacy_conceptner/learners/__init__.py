"""The first learners: from a repository and seeds to something that labels mentions."""
