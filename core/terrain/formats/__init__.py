"""The readers of terrain. Each gives the tiles of one file."""
