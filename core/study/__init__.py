"""The study document, the comparison of its alternatives, and the store."""
