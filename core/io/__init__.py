"""Reading and writing files: `files` decodes bytes, and `formats` makes alignments of them."""
