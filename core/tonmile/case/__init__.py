"""The input models. Each field states its unit, range, label, help and when it applies, once."""
