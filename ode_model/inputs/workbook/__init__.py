"""Reading a plan's workbook. `report/plan/` writes it."""
