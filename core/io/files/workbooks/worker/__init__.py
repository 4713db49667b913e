"""The process that reads a workbook. It imports nothing of Gradeline's, so it starts at once."""
