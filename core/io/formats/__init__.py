"""Files in, alignments out: one reader a format."""
