"""IFC 4.3 alignments."""
