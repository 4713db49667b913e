"""The frame round every screen, its side panel, and the study in the address."""
