"""Templates, charts and documents. Formats results and computes none."""
