"""The formulas and their derivations, a module per topic."""
