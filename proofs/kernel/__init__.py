"""The prover. A verdict of *proved* trusts this package, sympy and z3."""
