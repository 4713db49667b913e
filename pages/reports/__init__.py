"""The writers of the report, the workbook, pictures of charts and the drawing."""
