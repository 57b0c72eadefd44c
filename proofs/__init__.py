"""Claims about the formulas, their proofs, and the reproduction of published figures."""
