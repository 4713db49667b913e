"""Trains: effort and resistance formulas, train files and the catalogue."""
