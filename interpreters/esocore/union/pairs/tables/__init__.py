"""What rows of cells mean, whether they came from text, a workbook or JSON."""
