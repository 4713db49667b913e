"""Tables as people keep them: cells, then blocks with a role for each column, then parts."""
