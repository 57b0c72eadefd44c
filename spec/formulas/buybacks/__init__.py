"""Buybacks in the régime général: their price, their return, and the dates that they move."""
