"""A corpus on disk, the workers that pass over it, and the pretrained models that read it."""
