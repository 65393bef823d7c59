"""Estimates with 95% intervals, and arithmetic on independent ones.

Limits are combined by the method of variance estimates recovery (Zou and Donner, Stat Med
2008;27:1693), which keeps a lopsided interval lopsided and needs no random numbers.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from scipy import special

from ode_model.economics.confidence import Z_95

# From here up, Wald's interval, which papers print, covers about as well as Wilson's.
MANY_EVENTS = 30


@dataclass(frozen=True)
class Interval:
    value: float
    low: float
    high: float

    @classmethod
    def exactly(cls, value: float) -> Interval:
        return cls(value, value, value)

    @property
    def known(self) -> bool:
        return not math.isnan(self.value)

    def through(self, monotone: Callable[[float], float]) -> Interval:
        if not self.known:
            return UNKNOWN
        low, high = sorted((float(monotone(self.low)), float(monotone(self.high))))
        return Interval(float(monotone(self.value)), low, high)

    def clipped(self, low: float = 0.0, high: float = 1.0) -> Interval:
        return self.through(lambda value: min(max(value, low), high))

    def scaled(self, factor: float) -> Interval:
        return self.through(lambda value: value * factor)

    @property
    def complement(self) -> Interval:
        return self.through(lambda value: 1 - value)

    @property
    def reciprocal(self) -> Interval:
        return self.through(lambda value: 1 / value if value > 0 else math.inf)

    def __add__(self, other: Interval) -> Interval:
        return total([self, other])

    def __sub__(self, other: Interval) -> Interval:
        return self + other.scaled(-1)

    def __mul__(self, other: Interval) -> Interval:
        """For quantities that are not negative; their limits are combined as logarithms."""
        if not (self.known and other.known):
            return UNKNOWN
        if self.value == 0 or other.value == 0:
            return Interval(0.0, 0.0, (self.value or self.high) * (other.value or other.high))
        return (self.through(_log) + other.through(_log)).through(math.exp)

    def __truediv__(self, other: Interval) -> Interval:
        return self * other.reciprocal if other.value > 0 else UNKNOWN


UNKNOWN = Interval.exactly(math.nan)


def total(parts: Sequence[Interval]) -> Interval:
    value = sum(part.value for part in parts)
    below = math.hypot(*(part.value - part.low for part in parts))
    above = math.hypot(*(part.high - part.value for part in parts))
    return Interval(value, value - below, value + above)


def share(events: float, size: float, design_effect: float = 1.0) -> Interval:
    """A binomial share, with Wald's interval for large counts and Wilson's for small ones."""
    if not size > 0 or math.isnan(events):
        return UNKNOWN
    value, size = events / size, size / design_effect
    variance = value * (1 - value) / size
    if min(value, 1 - value) * size >= MANY_EVENTS:
        centre, reach = value, Z_95 * math.sqrt(variance)
    else:
        pull = Z_95**2 / size
        centre = (value + pull / 2) / (1 + pull)
        reach = Z_95 * math.sqrt(variance + pull / (4 * size)) / (1 + pull)
    return Interval(value, centre - reach if value else 0.0, centre + reach if value < 1 else 1.0)


def count(events: float) -> Interval:
    """A Poisson count, with Garwood's exact interval."""
    low = special.gammaincinv(events, 0.025) if events else 0.0
    return Interval(events, float(low), float(special.gammaincinv(events + 1, 0.975)))


def _log(value: float) -> float:
    return math.log(value) if value > 0 else -math.inf
