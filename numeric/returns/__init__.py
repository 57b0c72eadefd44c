"""The return on a buyback, for one person or for many."""
