"""The command line. Commands import sympy and NumPy only once they run."""
