"""Numbers from formulas: life tables, reference values and fast functions."""
