"""The values of a country's file as they are gathered, and what its reader must be told."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ode_model.economics.confidence import Z_95
from ode_model.errors import warn
from ode_model.inputs.counts.counts import Bounded
from ode_model.parameters.distributions import with_mean
from ode_model.parameters.layers import rulers
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.schema import NON_NEGATIVE

DIGITS = 4  # more than any input has, and few enough that every machine writes the same file


class Caution(NamedTuple):
    words: str  # which managers read in reports
    about: Sequence[str]  # the values that it describes; it lapses when one of them changes
    absent: str  # the empty column that led to it, for whoever makes the file


@dataclass
class Draft:
    """Changes that will be laid over `base` as one layer, which messages call `place`."""

    base: Parameters
    place: str
    entries: dict[str, Any] = field(default_factory=dict)  # as `Parameters.set` takes them
    cautions: list[Caution] = field(default_factory=list)

    def caution(self, words: str, about: Sequence[str] = (), absent: str = "") -> None:
        self.cautions.append(Caution(words, about, absent))

    def put(
        self,
        name: str,
        figure: float | Bounded,
        source: str,
        digits: int = DIGITS,
        is_mean: bool = False,
    ) -> None:
        ends = figure if isinstance(figure, Bounded) else Bounded(figure, figure, figure)
        value, low, high = (float(f"{end:.{digits}g}") for end in ends)
        estimate: dict[str, object]
        if low == high:
            estimate = {"value": value}
        elif not is_mean or _mean_can_be_met(value, low, high):
            estimate = {"mean" if is_mean else "value": value, "low": low, "high": high}
        else:
            sd = float(f"{(high - low) / (2 * Z_95):.{digits}g}")
            estimate = {"mean": value, "sd": sd, "distribution": "gamma"}
        estimate["source"] = source
        # The groups of one key go in together, since they may cut across the inherited ones.
        key, split, ages = name.partition(".age ")
        if split:
            self.entries.setdefault(key, {})[f"age {ages}"] = estimate
        else:
            self.entries[key] = estimate

    def has(self, name: str) -> bool:
        key, split, ages = name.partition(".age ")
        return key in self.entries and (not split or f"age {ages}" in self.entries[key])

    def put_fallback(self, name: str, value: float, source: str) -> None:
        """A value that another key rules. That is named too, or it would be switched off."""
        self.put(name, value, source)
        over = [k for k in rulers(self.base.schema, name.partition(".age ")[0]) if k in self.base]
        if over and self.entries.keys().isdisjoint(over):
            groups = {each.stratum.label: each.plain() for each in self.base.select(over[0])}
            self.entries[over[0]] = groups.get("", groups)

    def so_far(self) -> Parameters:
        return self.base.set(self.entries, place=self.place)

    def finished(self) -> Parameters:
        """The set with its cautions, of which each new one is also given as a warning."""
        parameters, listed = self.so_far(), list[object]()
        for words, about, absent in self.cautions:
            if words not in self.base["cautions"]:
                warn(f"{words} There is no {absent}." if absent else words)
            values = {name: f"{parameters[name]:.12g}" for name in about}
            listed.append({"text": words, "while": values} if values else words)
        return parameters.set({"cautions": listed}, place=self.place) if listed else parameters


def _mean_can_be_met(mean: float, low: float, high: float) -> bool:
    try:
        with_mean(None, mean, low, high, NON_NEGATIVE)
    except ValueError:
        return False
    return low > 0
