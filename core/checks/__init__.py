"""The published examples of each source, worked again by the functions that the screens use."""
