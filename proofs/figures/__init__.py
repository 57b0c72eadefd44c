"""Published figures, recomputed cell by cell."""
