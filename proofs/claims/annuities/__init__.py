"""Claims about annuities."""
