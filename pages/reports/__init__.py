"""What gets handed in: the report, the workbook, pictures of charts and the drawing."""
