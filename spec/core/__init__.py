"""The language that formulas are written in."""
