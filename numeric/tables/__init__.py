"""Life tables."""
