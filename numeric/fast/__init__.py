"""From a formula to a vectorised float64 function."""
