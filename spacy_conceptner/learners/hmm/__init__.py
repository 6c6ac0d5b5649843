"""The second learner: the bigram HMM of Niu et al., section 5."""
