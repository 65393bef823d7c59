"""Whatever becomes the paediatric parameters: a file, WHO's data, counts or a workbook."""
