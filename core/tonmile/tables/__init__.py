"""Spreadsheets and pastes: their cells, and what the cells mean."""
