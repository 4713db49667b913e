"""From bytes to text, numbers and YAML, however the file was saved."""
