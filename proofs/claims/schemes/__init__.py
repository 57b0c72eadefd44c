"""Claims about pension schemes."""
