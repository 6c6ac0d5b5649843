"""Gold labels: documents with their true entities, as annotation tools and corpora store them."""
