"""Earthworks, whole-life cost, and the search for the best grade line."""
