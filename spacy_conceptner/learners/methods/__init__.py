"""One folder a method. Each has its model, its explanation, and its training in `train`."""
