"""Claims about neutral rates, after Vernière."""
