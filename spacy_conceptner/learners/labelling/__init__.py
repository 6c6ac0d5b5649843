"""What the methods' first learners share: labellers, decision lists and weights."""
