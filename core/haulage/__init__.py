"""What an engine can pull: load curves, momentum grades, the tonnage rating and helpers."""
