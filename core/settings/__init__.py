"""Every setting of a study, each declared once."""
