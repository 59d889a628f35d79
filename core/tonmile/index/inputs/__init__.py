"""The inputs of a calculation, its papers and its review."""
