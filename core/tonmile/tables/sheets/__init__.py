"""Rows of cells from a file or a paste, whatever its format. Nothing here knows what a column means."""
