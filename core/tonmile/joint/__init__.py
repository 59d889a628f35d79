"""What needs both a ship's index and her operation."""
