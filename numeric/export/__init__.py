"""A formula as source code in another language, or as a workbook."""
