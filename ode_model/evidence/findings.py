"""What every estimator returns."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import pandas as pd

from ode_model.errors import InputError, suggest
from ode_model.evidence.intervals import Interval

ALL = "all"
Row = tuple[str, str, Interval]  # quantity, stratum, estimate

SHARES = frozenset(
    {
        "annual_risk",
        "attributable_fraction",
        "case_detection",
        "community_annual_risk",
        "disease_attack_rate",
        "disease_attack_rate_any_strain",
        "excess_risk",
        "exposed_share",
        "household_risk",
        "infection_attack_rate",
        "national_detection",
        "prevalence",
        "prevalence_at_cutoff",
        "prevalence_contacts",
        "prevalence_controls",
        "progression",
    }
)


@dataclass(frozen=True, repr=False, eq=False)
class Findings:
    """A study's estimates. One that the data cannot give is NaN, and a warning has said why.

    Attributes:
        method: The command's name, such as `attack-rate`.
        file: The study's file.
        table: `quantity, stratum, value, low, high`, with 95% limits.
        notes: What was assumed and what was left out, in sentences.
        left_out: How many rows were left out, by the value that they lack.
        details: Further tables, which each method's docstring names.
        cells: Where the file names each stratum, for messages.
    """

    method: str
    file: Path
    table: pd.DataFrame
    notes: Sequence[str] = ()
    left_out: Mapping[str, int] = field(default_factory=dict)
    details: Mapping[str, pd.DataFrame] = field(default_factory=dict)
    cells: Mapping[str, str] = field(default_factory=dict)

    def __repr__(self) -> str:
        return "\n".join([self.table.to_string(index=False), *self.notes])

    def estimate(self, quantity: str, stratum: str = ALL) -> Interval:
        """Pick one estimate from the table.

        Args:
            quantity: Such as `prevalence`.
            stratum: Such as `age 0-4`.

        Returns:
            Its `value`, `low` and `high`.
        """
        strata = by_stratum(self, quantity)
        if not strata:
            known = self.table["quantity"].unique()
            raise InputError(f"There is no quantity '{quantity}'. {suggest(quantity, known)}")
        if stratum not in strata:
            raise InputError(f"{quantity} has no stratum '{stratum}'. {suggest(stratum, strata)}")
        return strata[stratum]


def by_stratum(findings: Findings, quantity: str) -> dict[str, Interval]:
    rows = findings.table[findings.table["quantity"] == quantity]
    return {stratum: Interval(*limits) for _, stratum, *limits in rows.itertuples(index=False)}


def tabulate(rows: Iterable[Row]) -> pd.DataFrame:
    """The rows, with those of one quantity together."""
    groups: dict[str, list[tuple[str, str, float, float, float]]] = {}
    for quantity, stratum, found in rows:
        limits = float(found.value), float(found.low), float(found.high)
        groups.setdefault(quantity, []).append((quantity, stratum, *limits))
    ordered = [row for group in groups.values() for row in group]
    return pd.DataFrame(ordered, columns=["quantity", "stratum", "value", "low", "high"])


def joined(*parts: str) -> str:
    """One stratum's label from those of its parts."""
    return ", ".join(part for part in parts if part and part != ALL) or ALL
