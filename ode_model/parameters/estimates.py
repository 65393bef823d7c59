"""One number of a parameter file, with its uncertainty and source; and splits of them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from ode_model.arrays import Array
from ode_model.errors import suggest, warn
from ode_model.files.yaml import Node, spelled
from ode_model.parameters import distributions
from ode_model.parameters.schema import NON_NEGATIVE, POSITIVE, Domain, Number
from ode_model.parameters.strata import EVERY_CHILD, Stratum, covering, describe

PARTS = ("value", "mean", "low", "high", "sd", "distribution", "events", "total", "source")
_KEYS = (*PARTS, "cut_from")
_BASES = ("assumed", "calibrated", "placeholder")
BY_FORMULA = "estimate by formula"


@dataclass(frozen=True)
class Estimate:
    key: str
    stratum: Stratum
    domain: Domain
    value: float
    low: float | None = None
    high: float | None = None
    sd: float | None = None
    distribution: str | None = None
    source: str = ""
    place: str = field(default="", compare=False)
    is_mean: bool = False  # the value is the mean within its limits, not the median or the mode
    cut_from: Stratum | None = None  # of an uncertain estimate, whose pieces move together
    events: float | None = None  # with `total`, the counts that give a share
    total: float | None = None

    @property
    def name(self) -> str:
        """As `--set` takes it: `disease.detection.age 0-4`."""
        return ".".join(filter(None, (self.key, self.stratum.label)))

    @property
    def uncertain(self) -> bool:
        return bool(self.sd or self.total) or self.low != self.high

    @property
    def basis(self) -> str:
        """`assumed`, `calibrated` or `placeholder` if the source begins so; else `cited`."""
        marked = (word for word in _BASES if self.source.casefold().startswith(word))
        return next(marked, "cited" if self.source else "no source")

    @property
    def by_formula(self) -> bool:
        """Whether the source marks it so after its basis, as in `assumed: estimate by formula`."""
        return self.source.casefold().startswith(f"{self.basis}: {BY_FORMULA}")

    @property
    def fitted(self) -> distributions.Distribution:
        """The distribution from which an uncertain estimate is drawn."""
        if self.events is not None and self.total is not None:
            return distributions.from_counts(self.events, self.total)
        if self.low is not None and self.high is not None:
            fit = distributions.with_mean if self.is_mean else distributions.from_interval
            return fit(self.distribution, self.value, self.low, self.high, self.domain)
        return distributions.from_moments(
            self.distribution or "", self.value, self.sd or 0.0, self.domain
        )

    def quantile(self, share: Array) -> Array:
        """The values below which these shares of the distribution lie."""
        values = np.clip(self.fitted.quantile(share), self.domain.low, self.domain.high)
        return np.asarray(np.round(values) if self.domain.whole else values)

    @property
    def limits(self) -> tuple[float, float]:
        """The stated interval, the 95% one that an sd or counts imply, or the value twice."""
        if self.low is not None and self.high is not None:
            return self.low, self.high
        if not self.uncertain:
            return self.value, self.value
        low, high = self.quantile(distributions.TAILS)
        if self.total:  # with no events, or all, the value lies at the end
            return min(float(low), self.value), max(float(high), self.value)
        return float(low), float(high)

    def off_centre(self) -> str:
        """A remark, if the limits alone fix the distribution and the value is far from typical."""
        if self.distribution not in distributions.FIXED_BY_LIMITS or self.low == self.high:
            return ""
        lower, median, upper = self.quantile(np.array([0.25, 0.5, 0.75]))
        if self.is_mean or lower <= self.value <= upper:
            return ""
        return (
            f"the base case uses {self.value:g}, but the {self.distribution} distribution with "
            f"these limits has a median of {median:.3g}, so the PSA is centred there. To centre "
            "it on the value, leave 'distribution' out."
        )

    def piece(self, stratum: Stratum) -> Estimate:
        """This estimate for only some of its children."""
        if stratum == self.stratum:
            return self
        whole = (self.cut_from or self.stratum) if self.uncertain else None
        return replace(self, stratum=stratum, cut_from=whole)

    def stated(self) -> dict[str, float | str]:
        """Its parts, under the keys of a parameter file."""
        centre = {} if self.total else {"mean" if self.is_mean else "value": self.value}
        parts = {
            **centre,
            **{key: getattr(self, key) for key in PARTS if key not in ("value", "mean")},
            "cut_from": self.cut_from and (self.cut_from.label or f"age 0-{EVERY_CHILD.ages[-1]}"),
        }
        return {key: part for key, part in parts.items() if part not in (None, "")}

    def plain(self) -> float | dict[str, float | str]:
        """As a parameter file holds it."""
        return parts if len(parts := self.stated()) > 1 else self.value


def read_estimates(
    node: Node, key: str, number: Number, stratum: Stratum = EVERY_CHILD, source: str = ""
) -> list[Estimate]:
    """The estimates below a node: one, or one for each stratum that it names."""
    if not isinstance(node.content, dict):
        value = number.domain.read(node)
        return [Estimate(key, stratum, number.domain, value, source=source, place=node.place)]
    labels = [label for label in node.content if not spelled(label, _KEYS)]
    stated = {spelled(label, _KEYS): entry for label, entry in node.content.items()}
    if not labels or stated.keys() - {None, "source"}:
        return [read_estimate(node, key, number.domain, stratum, source)]
    source = stated["source"].text() if "source" in stated else source
    return [
        estimate
        for label in labels
        for estimate in read_estimates(
            node.content[label],
            key,
            number,
            read_stratum(node.content[label], label, number, stratum),
            source,
        )
    ]


def read_stratum(node: Node, label: str, number: Number, within: Stratum = EVERY_CHILD) -> Stratum:
    if not number.split:
        raise node.error(f"this value cannot be split into groups. {suggest(label, PARTS)}")
    try:
        return within.narrowed(label)
    except ValueError as problem:
        raise node.error(str(problem)) from None


def read_estimate(node: Node, key: str, domain: Domain, stratum: Stratum, source: str) -> Estimate:
    entries = node.mapping(_KEYS)
    source = entries.pop("source").text() if "source" in entries else source
    whole = entries.pop("cut_from", None)
    cut_from = read_stratum(whole, whole.text(), Number("", domain, split=True)) if whole else None
    bare = Estimate(key, stratum, domain, 0, source=source, place=node.place, cut_from=cut_from)
    read = _read_counts if entries.keys() & {"events", "total"} else _read_value
    return read(node, entries, bare)


def _read_counts(node: Node, entries: dict[str, Node], bare: Estimate) -> Estimate:
    if entries.keys() != {"events", "total"}:
        raise node.error("counts need 'events' and 'total', and no value, limits or distribution.")
    if not bare.domain.is_share:
        raise node.error("is not a share, so counts cannot give it. Write 'value'.")
    events, total = NON_NEGATIVE.read(entries["events"]), POSITIVE.read(entries["total"])
    if events > total:
        raise node.error(f"has more events ({events:g}) than its total ({total:g}).")
    if not bare.domain.holds(events / total):
        raise node.error(bare.domain.refusal(events / total))
    return replace(bare, value=events / total, events=events, total=total)


def _read_value(node: Node, entries: dict[str, Node], bare: Estimate) -> Estimate:
    domain = bare.domain
    if ("value" in entries) == ("mean" in entries):
        raise node.error("needs one 'value', as in {value: 38%, low: 30%, high: 50%}.")
    value = domain.read(entries.get("value") or entries["mean"])
    low, high = (domain.read(entries[end]) if end in entries else None for end in ("low", "high"))
    spread = replace(NON_NEGATIVE, currency=domain.currency)
    sd = spread.read(entries["sd"]) if "sd" in entries else None
    name = (
        entries["distribution"].choice(distributions.NAMES) if "distribution" in entries else None
    )
    if (low is None) != (high is None):
        raise node.error("has only one end of its interval. Give both 'low' and 'high'.")
    if low is not None and high is not None and not low <= value <= high:
        raise node.error(
            f"the value {value:g} is outside its own interval, {low:g} to {high:g}. "
            "Make low <= value <= high."
        )
    if sd is not None and (low is not None or name is None):
        raise node.error("'sd' goes with a 'distribution', and without 'low' and 'high'.")
    if name and sd is None and low is None:
        raise node.error("a distribution needs 'low' and 'high', or 'sd'.")
    estimate = replace(bare, value=value, low=low, high=high, sd=sd, distribution=name)
    if name and estimate.uncertain:
        try:
            estimate.quantile(distributions.TAILS)
        except ValueError as problem:
            raise node.error(str(problem)) from None
    if "mean" in entries and low is not None and high is not None and low != high:
        try:
            distributions.with_mean(name, value, low, high, domain)
        except ValueError as problem:
            # Not an error, because such a file is valid in format 1.
            warn(f"{node.place}: {estimate.name}: {problem}")
        else:
            return replace(estimate, is_mean=True)
    return estimate


def within(split: Sequence[Estimate], stratum: Stratum) -> list[Estimate]:
    """The estimates, or pieces of them, for the children of a stratum."""
    return [e.piece(part) for e in split if (part := e.stratum.overlap(stratum))]


def merge(inherited: Sequence[Estimate], given: Sequence[Estimate], node: Node) -> list[Estimate]:
    """The split in which the children whom `given` leaves out keep what they inherit."""
    if [estimate.stratum for estimate in given] == [EVERY_CHILD]:
        return list(given)
    times_covered = np.sum([estimate.stratum.mask for estimate in given], axis=0)
    if (times_covered > 1).any():
        raise node.error(
            f"the groups overlap at {describe(times_covered > 1) or 'every age'}. "
            "Each child must be in exactly one."
        )
    left = times_covered == 0
    if left.any() and not inherited:
        raise node.error(f"the groups leave a gap at {describe(left)}. Cover every child once.")
    kept = [
        old.piece(part)
        for old in inherited
        if (rest := old.stratum.mask & left).any()
        for part in covering(rest)
    ]
    return sorted([*kept, *given], key=lambda estimate: int(estimate.stratum.mask.argmax()))
