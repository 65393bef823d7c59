"""A calibration file: the parameters to fit, and the targets to fit them to."""

import math
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ode_model.arrays import Array
from ode_model.economics.confidence import Z_95
from ode_model.errors import InputError
from ode_model.files.yaml import Node, read_yaml
from ode_model.model.outcomes import OUTCOMES
from ode_model.model.strategies import STATUS_QUO
from ode_model.parameters.loading import check_format
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.schema import POSITIVE, REAL
from ode_model.parameters.strata import EVERY_CHILD, Stratum
from ode_model.studies.solving.results import DIFFERENCES

_TARGET_KEYS = (
    "outcome",
    "strategy",
    "against",
    "group",
    "per",
    "value",
    "cv",
    "sd",
    "low",
    "high",
)
_SMALLEST_RATIO = 0.01


@dataclass(frozen=True)
class Free:
    """A parameter to fit, within bounds."""

    name: str
    low: float
    high: float


@dataclass(frozen=True)
class Target:
    label: str
    outcome: str
    strategy: str
    against: str | None  # for a difference
    sign: int
    group: Stratum
    per: float | None  # children, for a rate
    value: float
    spread: float  # one standard deviation, of the log if `relative`
    relative: bool

    @property
    def limits(self) -> tuple[float, float]:
        """The 95% interval by which it is weighed."""
        reach = np.array([-Z_95, Z_95]) * self.spread
        low, high = sorted(self.value * np.exp(reach) if self.relative else self.value + reach)
        return float(low), float(high)

    def residual(self, fitted: Array) -> Array:
        if not self.relative:
            return (fitted - self.value) / self.spread
        # The log is continued by its tangent, so that a trial of the wrong sign has a slope.
        ratio = fitted / self.value
        safe = np.maximum(ratio, _SMALLEST_RATIO)
        return np.asarray((np.log(safe) + (ratio - safe) / _SMALLEST_RATIO) / self.spread)


def read_calibration(
    path: Path, parameters: Parameters, required: tuple[str, ...] = ("fit", "targets")
) -> tuple[list[Free], list[Target]]:
    entries = read_yaml(path).mapping(("format", "fit", "targets"), required=required)
    if "format" in entries:
        check_format(entries["format"])
    named = entries["fit"].mapping() if "fit" in entries else {}
    free = [_read_free(name, node, parameters) for name, node in named.items()]
    targets = [_read_target(node, parameters) for node in entries["targets"].sequence()]
    for key, found in (("fit", free), ("targets", targets)):
        if key in required and not found:
            raise entries[key].error("is empty. Give at least one.")
    return free, targets


def names_in(free: list[Free], targets: list[Target]) -> tuple[list[str], list[str]]:
    """The parameters that a calibration varies, and the strategies that it needs."""
    strategies = (name for target in targets for name in (target.strategy, target.against) if name)
    return [each.name for each in free], list(dict.fromkeys(strategies))


def _read_free(name: str, node: Node, parameters: Parameters) -> Free:
    try:
        domain = parameters.select(name)[0].domain
    except InputError as problem:
        raise node.error(str(problem)) from None
    bounds = node.mapping(("low", "high"), required=("low", "high"))
    low, high = domain.read(bounds["low"]), domain.read(bounds["high"])
    if low >= high:
        raise node.error("'low' must be below 'high'.")
    return Free(name, low, high)


def _read_target(node: Node, parameters: Parameters) -> Target:
    entries = node.mapping(_TARGET_KEYS, required=("outcome", "value"))
    quantity = entries["outcome"].choice([*OUTCOMES, *DIFFERENCES])
    outcome, sign = DIFFERENCES.get(quantity, (quantity, 1))
    named = {
        key: entries[key].choice(parameters.names("strategies"))
        for key in ("strategy", "against")
        if key in entries
    }
    strategy = named.get("strategy", STATUS_QUO)
    against = named.get("against", STATUS_QUO if quantity in DIFFERENCES else None)
    if against == strategy:
        raise node.error(f"compares {strategy} with itself. Name another 'strategy'.")
    try:
        group = EVERY_CHILD.narrowed(entries["group"].text()) if "group" in entries else EVERY_CHILD
    except InputError:
        raise
    except ValueError as problem:
        raise entries["group"].error(str(problem)) from None
    per = POSITIVE.read(entries["per"]) if "per" in entries else None
    words = (
        f"{quantity} per {per:,.0f}" if per else quantity,
        f"{strategy} against {against}" if "against" in named else strategy,
        group.label,
    )
    label, value = ", ".join(filter(None, words)), REAL.read(entries["value"])
    spread, relative = _read_uncertainty(node, entries, value)
    return Target(label, outcome, strategy, against, sign, group, per, value, spread, relative)


def _read_uncertainty(node: Node, entries: dict[str, Node], value: float) -> tuple[float, bool]:
    given = entries.keys() & {"cv", "sd", "low", "high"}
    if given == {"sd"}:
        return POSITIVE.read(entries["sd"]), False
    if given == {"cv"} and value != 0:
        return POSITIVE.read(entries["cv"]), True
    if given != {"low", "high"}:
        raise node.error(
            "needs one kind of uncertainty: 'low' and 'high', 'sd', or (if it is not zero) 'cv'."
        )
    low, high = REAL.read(entries["low"]), REAL.read(entries["high"])
    if not low <= value <= high or low == high:
        raise node.error(f"the value {value:g} must lie inside its interval, {low:g} to {high:g}.")
    return (math.log(high / low) if low > 0 else high - low) / (2 * Z_95), low > 0
