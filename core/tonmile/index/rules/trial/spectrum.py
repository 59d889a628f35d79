"""The two integrals of STAWAVE-2, over the spectrum of waves that are 1 m high.

They are sums over frequencies that are evenly spaced in their logarithm, so that one set serves every period.
"""

from functools import lru_cache
from math import cosh, exp, factorial, pi, sqrt

from tonmile.index.rules.trial.terms import G

STEP = 0.02
FREQUENCIES = tuple(0.08 * exp(STEP * place) for place in range(310))
# Beyond this argument all of a wave is reflected, to nine places.
_WHOLLY_REFLECTED = 11


@lru_cache(maxsize=256)
def _weights(T: float) -> tuple[float, ...]:
    """Gives 2 S dω at each frequency, for this mean period."""
    return tuple(2 * 173 / (T * omega) ** 4 * exp(-691 / (T * omega) ** 4) * STEP for omega in FREQUENCIES)


@lru_cache(maxsize=8)
def _reflected(draught: float) -> tuple[float, ...]:
    """Gives π² I1² / (π² I1² + K1²) at each frequency."""
    arguments = (1.5 * omega**2 / G * draught for omega in FREQUENCIES)
    return tuple(
        1.0 if x > _WHOLLY_REFLECTED else 1 / (1 + (_bessel_k1(x) / (pi * _bessel_i1(x))) ** 2) for x in arguments
    )


def _bessel_i1(x: float) -> float:
    return sum((x / 2) ** (2 * k + 1) / (factorial(k) * factorial(k + 1)) for k in range(25))


def _bessel_k1(x: float) -> float:
    """The integral of exp(−x cosh t) cosh t, for which a coarse trapezoid rule is exact to many places."""
    step = 0.25
    return step * (exp(-x) / 2 + sum(exp(-x * cosh(step * k)) * cosh(step * k) for k in range(1, 64)))


def reflection_integral(T: float, draught: float) -> float:
    return sum(weight * share for weight, share in zip(_weights(T), _reflected(draught), strict=True))


def motion_integral(T: float, Fr: float, L: float, B: float, k_yy: float) -> float:
    scale = sqrt(L / G) * k_yy ** (1 / 3) / (1.17 * Fr**-0.143)
    above = -566 * (L / B) ** -2.66
    total = 0.0
    for omega, weight in zip(FREQUENCIES, _weights(T), strict=True):
        if weight:
            w = omega * scale
            b_1, d_1 = (11, 14) if w < 1 else (-8.5, above)
            total += weight * w**b_1 * exp(b_1 / d_1 * (1 - w**d_1))
    return total
