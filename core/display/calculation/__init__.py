"""The calculation sheet: the work of a line, section by section, in live formulas."""
