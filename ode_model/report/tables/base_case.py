"""The base case as tables: unrounded for programs, and rounded, with words, for readers."""

import math
import textwrap
from collections.abc import Callable, Sequence

import pandas as pd
import xarray as xr

from ode_model.economics import rule
from ode_model.economics.frontier import best_at
from ode_model.errors import InputError
from ode_model.inputs.listing import parameter_table
from ode_model.inputs.thresholds import CHOSEN, GDP, GDP_MULTIPLE, HEALTH_BUDGET, known_thresholds
from ode_model.model.outcomes import MAIN_OUTCOMES, OUTCOMES
from ode_model.model.steps import steps
from ode_model.model.strategies import STATUS_QUO, Strategy
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.schema import MONEY
from ode_model.parameters.sets import BUNDLED
from ode_model.report import advice, wording
from ode_model.report.formatting import (
    big_money,
    cost_per_daly,
    lowered,
    money,
    number,
    percent,
    whole_money,
)
from ode_model.studies.base_case import GROUPS, frontier_of
from ode_model.studies.sensitivity.measures import pair, point_measures
from ode_model.studies.solving.results import DIFFERENCES, labels, parameters_of

# The columns that a reader sees: heading and format.
HEADLINES: dict[str, tuple[str, Callable[[float], str]]] = {
    "added_cost": ("Added cost", big_money),
    "cases_averted": ("Cases averted", number),
    "deaths_averted": ("Deaths averted", number),
    "dalys_averted": ("DALYs averted", number),
    "wrongly_treated": ("Wrongly treated", number),
    "icer": ("ICER, $/DALY", whole_money),
}


def comparison(result: xr.Dataset) -> pd.DataFrame:
    """A row for each strategy."""
    first = ["strategy", *MAIN_OUTCOMES, "icer", "status", *DIFFERENCES]
    flat = result.drop_dims([*GROUPS, "kind"], errors="ignore")  # a PSA's means have no splits
    frame = flat.drop_vars("household_force", errors="ignore").to_dataframe().reset_index()
    return frame[[*first, *(column for column in frame if column not in first)]]


def readable_comparison(result: xr.Dataset) -> pd.DataFrame:
    frame = comparison(result)
    columns = {heading: frame[name].map(style) for name, (heading, style) in HEADLINES.items()}
    return pd.DataFrame({"Strategy": frame["label"], **columns, "Status": frame["status"]})


def readable_base_case(parameters: Parameters, result: xr.Dataset) -> pd.DataFrame:
    """With steps it is cheapest first, and has no frontier that could pass for advice."""
    table = readable_comparison(result)
    if not steps(parameters):
        return table
    cheapest_first = comparison(result)["added_cost"].sort_values(kind="stable").index
    return table.loc[cheapest_first].drop(columns=[HEADLINES["icer"][0], "Status"])


def breakdown(result: xr.Dataset, by: Sequence[str]) -> pd.DataFrame:
    """Outcomes by any of age, hiv and bcg; or cost by kind."""
    if "kind" in by:
        if set(by) != {"kind"}:
            raise InputError("--by kind splits only the cost. Use it without age, hiv or bcg.")
        split = result[["cost_by_kind"]].rename(cost_by_kind="cost")
    else:
        split = xr.Dataset({name: result[f"{name}_by_group"] for name in OUTCOMES})
        split = split.sum([group for group in GROUPS if group not in by])
    order = ["strategy", *dict.fromkeys(by)]
    return split.drop_vars("label").to_dataframe(order).reset_index()


def status_quo_sentence(result: xr.Dataset) -> str:
    now = result.isel(strategy=0)
    cases, deaths, dalys = (number(float(now[name])) for name in ("cases", "tb_deaths", "dalys"))
    return (
        f"This is the base case, with every value at its point estimate.\n"
        f"Figures are yearly, against a status quo of {cases} cases, {deaths} TB deaths, "
        f"{dalys} DALYs (all causes) and {big_money(float(now['cost']))}."
    )


def verdict(result: xr.Dataset, parameters: Parameters) -> str:
    """For a set without steps, the best strategy at each threshold."""
    thresholds = known_thresholds(parameters)

    def at(name: str) -> str:
        wtp = thresholds[name]
        return f"At {advice.THRESHOLDS[name]} ({money(wtp)}), the best is {_best(result, wtp)}."

    lines = []
    if CHOSEN in thresholds:  # first, because it is the one that the advice follows
        lines.append(at(CHOSEN))
    if GDP in thresholds:
        low, high = thresholds[GDP], GDP_MULTIPLE * thresholds[GDP]
        first, second = _best(result, low), _best(result, high)
        lines.append(
            f"The best strategy is {first} at {money(low)} per DALY averted (1× GDP per capita), "
            f"and {'also' if second == first else second} at {money(high)} ({GDP_MULTIPLE}×)."
        )
    else:
        lines.append("GDP per capita is a placeholder here, so there is no verdict at it.")
    if HEALTH_BUDGET in thresholds:
        lines.append(at(HEALTH_BUDGET))
    return "\n".join(lines)


def _best(result: xr.Dataset, wtp: float) -> str:
    return labels(result)[best_at(frontier_of(result), wtp)]


def verdict_of_psa(summary: xr.Dataset) -> str:
    if steps(parameters := parameters_of(summary)):
        return "For advice on which steps to take, run pedtb ladder."
    return verdict(summary.sel(statistic="mean"), parameters)


def verdict_at_three_times(result: xr.Dataset, gdp: float) -> str:
    high = GDP_MULTIPLE * gdp
    return f"At {money(high)}, three times GDP per capita, the best is “{_best(result, high)}”."


def icer_words(icer: float) -> str:
    """In whole dollars, as figures have it, unless it is a saving or there is no gain."""
    return cost_per_daly(icer) if icer < 0 or icer == math.inf else whole_money(icer)


def what_changes(parameters: Parameters, old: Strategy, new: Strategy) -> str:
    action = lowered(wording.action(parameters, old, new))
    details = wording.description(parameters, new, old)
    return f"“{new.label}” against “{old.label}”: {action}. {details}".strip()


def own_strategy_notes(parameters: Parameters) -> list[str]:
    """How each strategy that the user wrote, or put in focus, differs from its comparator."""
    written = [
        key.split(".")[1]
        for key, node in parameters.settings.items()
        if key.startswith("strategies.") and not node.place.startswith(str(BUNDLED))
    ]
    shown = [name for name in written if name in (parameters["compare"] or written)]
    notes = []
    for name in dict.fromkeys([parameters["focus.strategy"], *shown]):
        if name not in (None, STATUS_QUO):
            both = pair(parameters, name, None)
            found = point_measures(parameters, both, 0).isel(strategy=1)
            cost, averted = found["added_cost"].item(), found["dalys_averted"].item()
            notes.append(
                f"{what_changes(parameters, *both)} In the base case it adds {big_money(cost)} and "
                f"averts {number(averted)} DALYs a year (cost per DALY: "
                f"{icer_words(float(rule.icer(cost, averted)))})."
            )
    return [f"\n{textwrap.fill(note, 100)}" for note in notes]


def tie_notes(result: xr.Dataset) -> list[str]:
    frame = comparison(result)
    groups = (sorted([a, *b.split(", ")]) for a, b in frame[["strategy", "tied_with"]].values if b)
    return list(dict.fromkeys(f"Identical in cost and DALYs: {', '.join(g)}." for g in groups))


def readable_parameters(parameters: Parameters, unused: bool = False) -> pd.DataFrame:
    """The numbers in use, or all of them, each written in its own kind of unit."""
    rows = []
    for row in parameter_table(parameters).to_dict("records"):
        if row["in_use"] or unused:
            write = value_style(parameters, row["parameter"])
            interval = f"{write(row['low'])}–{write(row['high'])}" if row["distribution"] else ""
            shape = "" if row["distribution"] in ("", "default") else f" ({row['distribution']})"
            rows.append(
                {
                    "Parameter": row["parameter"],
                    "Meaning": row["label"],
                    "Value": write(row["value"]),
                    "Interval": interval + shape,
                    "Source": row["source"] or "none given",
                }
            )
    return pd.DataFrame(rows)


def value_style(parameters: Parameters, name: str, digits: int = 4) -> Callable[[float], str]:
    """How to write a parameter's values: as money, a percentage or a plain number."""
    domain = parameters.select(name)[0].domain
    if domain == MONEY:
        return money
    write = percent if domain.is_share else number
    return lambda value: write(value, digits)
