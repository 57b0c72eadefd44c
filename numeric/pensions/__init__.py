"""Rights and pensions: the formulas of the schemes, applied to a career under the dated law."""
