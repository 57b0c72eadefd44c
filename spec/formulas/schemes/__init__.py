"""The formulas of French pension schemes. Their legal values come from the dated law."""
