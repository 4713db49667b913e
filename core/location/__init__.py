"""Finding routes across terrain."""
