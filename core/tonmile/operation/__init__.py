"""The ship in service: her log, her CII and the overrides of her power limit."""
