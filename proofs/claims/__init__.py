"""The claims and their proofs, a module per topic."""
