"""Deciding the claims of a rule file, and examining its formulas."""
