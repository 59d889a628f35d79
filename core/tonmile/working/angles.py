"""Trigonometry in degrees. A formula may use these three, and is then displayed with them."""

import math


def sin(angle: float) -> float:
    return math.sin(math.radians(angle))


def cos(angle: float) -> float:
    return math.cos(math.radians(angle))


def atan2(across: float, along: float) -> float:
    """Gives the direction of a vector, from 0° to 360°."""
    return math.degrees(math.atan2(across, along)) % 360


def between(one: float, other: float) -> float:
    """Gives the angle between two directions, from 0° to 180°."""
    return abs((one - other + 180) % 360 - 180)
