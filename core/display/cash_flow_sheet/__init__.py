"""The workbook's cash flow, as live formulas."""
