"""The review: questions about a model's names, and the page or chat model that answers them."""
