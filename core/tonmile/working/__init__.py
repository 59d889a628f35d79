"""Quantities, formulas, steps, citations and notices. Knows nothing of ships."""
