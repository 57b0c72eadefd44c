"""Claims about buybacks."""
