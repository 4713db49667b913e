"""The formulas that a train file can name. `data/methods` gives each in print."""
