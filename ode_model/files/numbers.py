"""Numbers as people type them: `2 %`, `2e-2`, `$2,068`, `0,04`, `1 160 000`."""

import math
import re
from collections.abc import Callable, Iterable

Context = Callable[[], str | None]  # gives the decimal mark that the rest of a table shows

_NUMBER = re.compile(
    r"(?P<sign>[+-]?)\s*(?P<currency>(?:US)?\$|USD|[€£])?\s*(?P<inner_sign>-?)"
    r"(?P<digits>[.,]?[0-9](?:[0-9.,'’_\s]*[0-9])?\.?)(?:[eE](?P<exponent>[+-]?[0-9]{1,4}))?"
    r"\s*(?P<unit>%|\$|USD|[€£])?"
)
_THOUSANDS = r"[1-9]\d{0,2}(?:[%s'’_\s]\d{3})+|[1-9]\d?(?:[%s]\d\d)+[%s]\d{3}"
_STYLES = {
    mark: re.compile(rf"(?P<whole>\d*|{_THOUSANDS.replace('%s', other)})(?:[{mark}](?P<part>\d*))?")
    for mark, other in ((".", ","), (",", "."))
}


def readings(text: str) -> dict[str, float]:
    """The value of `text` under each decimal mark with which it makes sense."""
    match = _NUMBER.fullmatch(text.strip().replace("−", "-"))
    if not match or (match["sign"] and match["inner_sign"]):
        return {}
    # Shifting the exponent keeps 13.1% the very same float as 0.131.
    exponent = int(match["exponent"] or 0) - (2 if match["unit"] == "%" else 0)
    sign = match["sign"] or match["inner_sign"]
    found = {}
    for mark, style in _STYLES.items():
        if digits := style.fullmatch(match["digits"]):
            whole = re.sub(r"\D", "", digits["whole"])
            found[mark] = float(f"{sign}{whole or 0}.{digits['part'] or 0}e{exponent}")
    if len(set(found.values())) > 1:
        if match["currency"] in ("$", "US$") and "," in match["digits"]:
            del found[","]
        elif match["unit"] == "%" or match["exponent"]:
            del found["." if "," in match["digits"] else ","]
    return found


def decimal_mark(texts: Iterable[str]) -> str | None:
    """The decimal mark that these texts show, or None if they show neither or both."""
    shown = {
        mark
        for text in texts
        if ("," in text or "." in text) and len(found := readings(text)) == 1
        for mark in found
    }
    return shown.pop() if len(shown) == 1 else None


def parse_number(text: str, context: Context = lambda: None) -> float:
    """The finite number that `text` spells; a ValueError says what is wrong with it.

    `1,500` and `1.500` can each be read two ways. `context` is then asked for the decimal mark;
    where it has no answer, a point is a decimal point and a comma is refused.
    """
    found = readings(text)
    if len(set(found.values())) > 1:
        mark = context() or ("." if "." in text else None)
        if mark not in found:
            low, high = sorted(found.values(), key=abs)
            raise ValueError(
                f"'{text}' could mean {low:g} or {high:g}. Write whichever of those you mean."
            )
        return found[mark]
    value = next(iter(found.values()), math.nan)
    if not math.isfinite(value):
        raise ValueError(f"'{text}' is not a number. Write it like 0.04, 4% or 2068.")
    return value


def parse_count(text: str, context: Context = lambda: None) -> float:
    """A number of people or things. It is whole, so `36,079` and `36.079` are both 36079.

    `12.000` is whole either way. It is in thousands too, unless `context` gives the point as the
    decimal mark. A number with no whole reading is returned as it is, for its reader to refuse.
    """
    if not readings(text):
        raise ValueError(f"'{text}' is not a number. Write one whole number, and nothing else.")
    whole = _whole_readings(text)
    if not whole:
        return parse_number(text, context)
    if len(set(whole.values())) > 1 and (mark := context()) in whole:
        return whole[mark]
    return max(whole.values(), key=abs)


def count_mark(texts: Iterable[str]) -> str | None:
    """The decimal mark under which all these counts are whole, if only one is."""
    marks = set(_STYLES)
    for text in texts:
        if ("," in text or "." in text) and (whole := _whole_readings(text)):
            marks &= whole.keys()
    return marks.pop() if len(marks) == 1 else None


def _whole_readings(text: str) -> dict[str, float]:
    return {mark: value for mark, value in readings(text).items() if value.is_integer()}


def unmistakable(value: float) -> str:
    """A number as text that no reader takes for thousands: 12.345 is `12.3450`."""
    text = str(value)
    return f"{text}0" if len(set(readings(text).values())) > 1 else text
