"""A study, the edits that can be made to it, and what is computed from its alternatives."""
