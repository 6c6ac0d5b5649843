"""The convolutional network that the proofreader and the student share."""
