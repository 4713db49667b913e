"""Writing a line to a file."""
