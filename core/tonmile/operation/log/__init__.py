"""Tables of distance and fuel: a ship's log, as it is kept."""
