"""Claims on the price of a buyback in the régime général, and on its return."""
