"""The regulations: a module for each group of paragraphs, with its tables beside its formulas."""
