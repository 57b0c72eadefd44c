"""The specification: formulas, derivations, legal parameters and published figures."""
