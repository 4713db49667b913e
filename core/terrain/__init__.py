"""Terrain: reading models of the ground, keeping them in blocks, and sampling them."""
