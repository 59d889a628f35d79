"""Ships with planned measures."""

import random
from datetime import date, timedelta

from tests.operation.company import service_of
from tests.operation.operating import operated, period, whole

# 5000 t of heavy fuel over 80 000 t and 50 000 nm.
AS_NOW = 5000 * 3.114 / 4000
CONSUMERS = {"main_engines_t": 4000, "auxiliary_engines_t": 800, "boilers_t": 200}


def saving(pct, start="2027-01-01", **more):
    return {"start": start, "saving_pct": pct, **more}


def speed(knots, start="2027-01-01"):
    return {"start": start, "effect": "speed", "knots": knots}


def fuel(name, pct, start="2027-01-01"):
    return {"start": start, "effect": "fuel", "fuel": name, "fuel_pct": pct}


def planned(*measures, periods=None, seemp=None, **more):
    return operated(*periods or [whole(2026, parts=CONSUMERS)], **more) | {
        "seemp": {"measures": list(measures), **(seemp or {})}
    }


def forecast_of(case):
    return service_of(case).planning[0].forecast


def ahead(*measures, **more):
    """The CII of 2027 and of 2028, as multiples of that without the measures."""
    return [each.attained / each.as_now for each in forecast_of(planned(*measures, **more)).ahead[:2]]


def problems(*measures, **more):
    return [
        (each.code, each.field.removeprefix("seemp.")) for each in service_of(planned(*measures, **more)).planning[1]
    ]


def noon_reports(exponent, *, spread=1.5, noise=0.03, by_consumer=True, seed=1):
    """A year at 12 kn and 20 t a day laden, with every fifth day in port. Ballast is faster and burns less."""
    chance, rows = random.Random(seed), []
    for count in range(365):
        day, is_laden = str(date(2026, 1, 1) + timedelta(count)), count // 20 % 2 == 0
        knots = 0 if count % 5 == 0 else chance.uniform(12 - spread, 12 + spread) + (-0.5 if is_laden else 0.5)
        main = round((20 if is_laden else 16) * (knots / 12) ** exponent * chance.lognormvariate(0, noise), 3)
        told = {"parts": {"main_engines_t": main, "auxiliary_engines_t": 3}, "hours_under_way": 24 * bool(knots)}
        row = period(day, day, round(24 * knots, 2), round(main + 3, 3), **(told if by_consumer else {}))
        rows.append(row | {"cargo_t": 60_000 * is_laden})
    return rows
