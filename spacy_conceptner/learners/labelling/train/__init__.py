"""What the methods share in training."""
