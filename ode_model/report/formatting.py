"""Numbers and lists as a reader wants them. A missing value is blank."""

import math
from collections.abc import Sequence

from ode_model.files.amounts import DOLLAR


def number(value: float, digits: int = 3) -> str:
    """Whole with separators from 100 up, and otherwise to `digits` significant figures."""
    if math.isnan(value):
        return ""
    return f"{value:,.0f}" if abs(value) >= 10 ** (digits - 1) else f"{value + 0.0:.{digits}g}"


def _in_currency(value: float, figure: str, currency: str) -> str:
    """The one place where money gets its sign. `files.amounts` reads whatever this writes."""
    sign = "-" if value < 0 else ""
    mark = "$" if currency == DOLLAR else f"{currency}\N{NO-BREAK SPACE}"
    return f"{sign}{mark}{figure}"


def money(value: float, currency: str = DOLLAR) -> str:
    """In full: `$5,440`, `$29.40`."""
    if math.isnan(value):
        return ""
    cents = 2 if abs(value) < 200 and value != round(value) else 0
    return _in_currency(value, f"{abs(value):,.{cents}f}", currency)


def whole_money(value: float, currency: str = DOLLAR) -> str:
    """Without cents, unless there is little else: `$143`, `$2.50`."""
    return money(round(value) if 10 <= abs(value) < math.inf else value, currency)


def rough(value: float, digits: int = 3) -> float:
    """To `digits` significant figures, for an estimate whose later digits mean nothing."""
    return float(f"{value:.{digits}g}")


def rough_money(value: float, digits: int = 3, currency: str = DOLLAR) -> str:
    """An estimate: `$395,000`, `$2.65M`, `$1,230M`, `NGN 3.98bn`."""
    value = rough(value, digits)
    if not 1e6 <= abs(value) < math.inf:
        return whole_money(value, currency)
    if abs(value) >= 1e9 and currency != DOLLAR:
        return _in_currency(value, f"{abs(value) / 1e9:,.10g}bn", currency)
    return _in_currency(value, f"{abs(value) / 1e6:,.10g}M", currency)


def with_dollars(value: float, currency: str, rate: float) -> str:
    """An amount that was given, so that one in the wrong currency shows: `NGN 3bn (US$2M)`."""
    local = rough_money(value, 4, currency)
    return local if currency == DOLLAR else f"{local} (US{rough_money(value / rate, 4)})"


def big_money(value: float) -> str:
    """Dollars at the scale of a programme: `$137.7M`."""
    if not abs(value) >= 1e6:
        return money(value)
    return _in_currency(value, f"{abs(value) / 1e6:,.1f}M", DOLLAR)


def percent(value: float, digits: int = 3) -> str:
    return "" if math.isnan(value) else f"{number(100 * value, digits)}%"


def chance(share: float) -> str:
    """Never 0% or 100%: a sample of draws cannot show certainty."""
    return "over 99%" if share > 0.99 else "under 1%" if share < 0.01 else f"{share:.0%}"


def children(count: float, digits: int = 3) -> str:
    """A modelled number of children, with decimals only where it is small."""
    return "0" if abs(count) < 0.01 else number(rough(count, digits if abs(count) >= 100 else 2))


def cost_per_daly(icer: float, digits: int = 3, currency: str = DOLLAR) -> str:
    if math.isnan(icer):
        return ""
    if icer < 0:
        return "saves money"
    return "no gain" if icer == math.inf else rough_money(icer, digits, currency)


def cost_per_daly_range(icer: float, low: float, high: float) -> str:
    """To follow an ICER: its interval, whose ends may be a saving or no gain instead of a price."""
    if high < 0 or low == math.inf:
        return "in nearly every draw"
    worst = "do no good" if high == math.inf else f"cost up to {rough_money(high, 2)}"
    if icer < 0:
        return f"but it may {worst}"
    if low < 0:
        return f"it may save money, or {worst}"
    least = rough_money(low, 2)
    return (
        f"at least {least}; it may {worst}"
        if high == math.inf
        else f"{least} to {rough_money(high, 2)}"
    )


def listed(items: Sequence[str]) -> str:
    """`a`, `a and b`, or `a, b and c`."""
    return " and ".join(filter(None, (", ".join(items[:-1]), *items[-1:])))


def lowered(words: str) -> str:
    """For the middle of a sentence. A name such as HIV keeps its capitals."""
    return words[0].lower() + words[1:] if words[1:2].islower() else words


def capitalised(words: str) -> str:
    return words[:1].upper() + words[1:]
