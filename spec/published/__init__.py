"""Figures as their authors printed them."""
