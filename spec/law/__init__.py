"""Legal parameters, each with its reference and its dates."""
