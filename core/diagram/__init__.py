"""The route-and-operation resistance diagram and what is read from it (Kuwahara, 1961)."""
