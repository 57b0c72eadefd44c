"""Evaluating a formula over a file of any length, a chunk of rows at a time."""
