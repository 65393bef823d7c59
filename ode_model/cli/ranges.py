"""Ranges of numbers as they are typed on the command line."""

from collections.abc import Callable

from ode_model.errors import InputError
from ode_model.files.numbers import parse_number

DEFAULT_STEPS = 60

Parser = Callable[[str], float]


def read_number(text: str, option: str, parse: Parser = parse_number) -> float:
    try:
        return parse(text)
    except ValueError as problem:
        raise InputError(f"{option}: {problem}") from None


def read_range(text: str, option: str, most: int, parse: Parser = parse_number) -> list[float]:
    """The values of `FROM:TO` or `FROM:TO:STEP`, both ends included."""
    if text.count(":") not in (1, 2):
        raise InputError(f"{option} {text}: write a range as FROM:TO or FROM:TO:STEP.")
    low, high, *given = (read_number(part, option, parse) for part in text.split(":"))
    step = given[0] if given else (high - low) / DEFAULT_STEPS
    if low > high or step <= 0:
        raise InputError(f"{option} {text}: write a rising range as FROM:TO:STEP, like 0:100:5.")
    if (steps := (high - low) / step + 1e-9) >= most:
        raise InputError(f"{option} {text}: over {most:,} values. Take a longer step.")
    # Rounded, so that 0.3 + 0.01 × 60 is 0.9.
    return [float(f"{low + count * step:.14g}") for count in range(int(steps) + 1)]
