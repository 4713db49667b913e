"""Resistance from field tests, after Fujibayashi and Kato."""
