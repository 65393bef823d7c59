"""Money as people type it, and as pedtb prints it: `3M`, `NGN 4.5bn`, `₦30,000`, `-$641,000`."""

import math
import re
from decimal import Decimal

from ode_model.errors import warn
from ode_model.files.numbers import Context, parse_number, readings

DOLLAR = "USD"
ANY_CURRENCY = "any"  # for an amount whose currency is checked later, or does not matter

_POWERS = {  # of ten
    **dict.fromkeys(("k", "thousand"), 3),
    **dict.fromkeys(("lakh", "lakhs"), 5),
    **dict.fromkeys(("m", "mn", "million"), 6),
    **dict.fromkeys(("crore", "crores"), 7),
    **dict.fromkeys(("b", "bn", "billion"), 9),
    **dict.fromkeys(("tn", "trillion"), 12),
}
# The currencies that each sign can stand for. Many countries write $, but a budget for a donor has
# US dollars too, so it is never taken for another's.
_SIGNS = {
    **dict.fromkeys(("$", "us$"), (DOLLAR,)),
    "€": ("EUR",),
    "£": ("GBP", "EGP", "SDG", "SSP"),
    "¥": ("CNY", "JPY"),
    "₦": ("NGN",),
    "₹": ("INR",),
    "₱": ("PHP",),
    "₫": ("VND",),
    "৳": ("BDT",),
    "₵": ("GHS",),
    "฿": ("THB",),
    "₮": ("MNT",),
    "₩": ("KPW", "KRW"),
    "؋": ("AFN",),
    "r": ("ZAR",),
    "r$": ("BRL",),
    "rp": ("IDR",),
    "s/": ("PEN",),
    "br": ("ETB",),
    "mt": ("MZN",),
    "kz": ("AOA",),
    "ksh": ("KES",),
    "tsh": ("TZS",),
    "ush": ("UGX",),
    **dict.fromkeys(("rs", "₨"), ("INR", "PKR", "NPR", "LKR")),
    **dict.fromkeys(("cfa", "fcfa", "f cfa"), ("XOF", "XAF")),
}
_AMOUNT = re.compile(
    r"(?P<sign>[+-]?)\s*(?P<before>[^\d+-]*?)\s*"
    # The point of `Rs.500` belongs to the sign, and that of `$.50` to the figure.
    r"(?P<figure>-?(?:(?<![a-z/])[.,])?\d(?:.*\d)?\.?(?:\s*%)?)\s*"
    rf"(?:(?P<scale>{'|'.join(_POWERS)})(?![a-z]))?\s*(?P<after>\D*)",
    re.IGNORECASE,
)
_IN_DOLLARS = re.compile(r"\s*\(US\$[^)]*\)$")  # which a plan prints after its own currency


def parse_amount(text: str, currency: str, place: str, context: Context = lambda: None) -> float:
    """The money that `text` spells; a ValueError says what is wrong with it.

    A sign or a code must be that of `currency`. Money does not have three decimals, so `15,000`
    is in thousands. `20.000` is read as a program would write it, with a warning that names its
    `place`. A table's decimal mark, which `context` gives, overrules both.
    """
    parts = _AMOUNT.fullmatch(_IN_DOLLARS.sub("", text.strip()).replace("−", "-"))
    marks = [mark for mark in (parts["before"], parts["after"]) if mark] if parts else []
    if not parts or not all(_currencies(mark, currency) for mark in marks):
        raise _not_an_amount(text)
    for mark in marks:
        _check_currency(text, mark, currency)
        if codes_of(mark) == ("IDR",) and parts["scale"] in ("M", "m"):
            raise ValueError(f"'{text}' could be in millions, or in miliar. Write million or bn.")
    figure = parts["sign"] + parts["figure"]
    possible = sorted(set(readings(figure).values()), key=abs)
    if not possible:
        raise _not_an_amount(text)
    power = _POWERS[parts["scale"].lower()] if parts["scale"] else 0
    low, high = _scaled(possible[0], power), _scaled(possible[-1], power)
    if not math.isfinite(high):
        raise _not_an_amount(text)
    if low == high:
        return low

    if power and not marks and "," in figure:  # a bare 1,250M is as likely to be French
        raise ValueError(f"'{text}' could mean {low:,.0f} or {high:,.0f}. Write it in full.")
    shown = context()
    value = _scaled(parse_number(figure, lambda: shown or "."), power)
    is_as_printed = power and marks and not figure.endswith("0")  # such as NGN 2.432M
    if value == low and not (is_as_printed or shown):
        warn(
            f"{place}: '{text}' is read as {low:,.12g}, and not as {high:,.0f}. If you mean the "
            f"larger, write {high:.0f}."
        )
    return value


def is_currency(code: str) -> bool:
    """Whether this is the ISO 4217 code of a currency in use."""
    if code == DOLLAR:
        return True

    import pycountry  # which is slow to load, and which a plan in dollars does not need

    return pycountry.currencies.get(alpha_3=code) is not None


def codes_of(sign: str) -> tuple[str, ...]:
    """The codes of the currencies that are written with this sign, as `KSh` is for KES."""
    return _SIGNS.get(sign.casefold().removesuffix("."), ())


def _currencies(mark: str, currency: str) -> tuple[str, ...]:
    """Those that a sign or a code beside a figure could mean. Another word means none."""
    code = mark.upper()
    if code == currency:
        return (code,)
    if signed := codes_of(mark):
        return signed
    return (code,) if re.fullmatch("[A-Z]{3}", code) and is_currency(code) else ()


def _check_currency(text: str, mark: str, currency: str) -> None:
    meant = _currencies(mark, currency)
    if currency != ANY_CURRENCY and currency not in meant:
        given = "dollars" if meant == (DOLLAR,) else " or ".join(meant)
        wanted = "US dollars" if currency == DOLLAR else currency
        raise ValueError(f"'{text}' is in {given}, but this must be in {wanted}. Convert it.")


def _scaled(value: float, power: int) -> float:
    """In decimal, so that 4.1M is the very same float as 4100000."""
    return float(Decimal(repr(value)).scaleb(power))


def _not_an_amount(text: str) -> ValueError:
    return ValueError(f"'{text}' is not a number. Write an amount like 25.50, 30,000 or 4.5M.")
