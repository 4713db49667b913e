"""Accounts of how each headline figure was made, with the study's own numbers."""
