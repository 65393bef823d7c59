"""A plan's tables under their names for readers: tidy for programs, and wide for people."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np
import pandas as pd

from ode_model.errors import InputError, suggest
from ode_model.model.items import FIRST_LINE, VISIT_FOR_CARE
from ode_model.model.ledger import Kind
from ode_model.model.steps import steps
from ode_model.report.formatting import children, percent
from ode_model.report.plan import words
from ode_model.studies.plan import tables
from ode_model.studies.plan.plan import Plan
from ode_model.studies.plan.prices import Line
from ode_model.studies.plan.supplies import supplies
from ode_model.studies.plan.targets import targets

NAMES = ("steps", "targets", "supplies", "budget", "regions")
TOTAL = "In all"
_INDICATORS = {
    "notified": "Children notified",
    "contacts_screened": "Contacts screened",
    "prevention_started": "Preventive courses started",
    "sick_screened": "Sick children screened",
    "sick_assessed": "Sick children assessed",
    "hiv_clinic_screens": "Screens in HIV clinics",
    "routine_screens": "Routine screens",
}
_AGES = {"0_4": "0–4", "5_14": "5–14"}
_TARGETS = {
    f"{k}_{a}": f"{label}, {ages}" for k, label in _INDICATORS.items() for a, ages in _AGES.items()
}
_TARGETS[tables.DEATHS] = "Deaths averted"
SMALL = 0.002  # of all that a step pays and saves: a smaller line is set apart


def _line_label(line: Line) -> str:
    item = line.item
    if line.is_usual_care:
        care = "treatment" if item.kind is Kind.TREATMENT else "diagnosis"
        label = f"Later {care} no longer needed"
        if item not in (VISIT_FOR_CARE, FIRST_LINE):
            label += f" ({item.label})"
    elif item == FIRST_LINE:
        label = f"{item.label}, child with TB"
    elif item.kind is Kind.WRONG_TREATMENT:
        label = f"{item.label}, child without TB"
    else:
        label = item.label
    return ", ".join(filter(None, (label, line.stratum.label.replace("-", "–"))))


def item_labels(plan: Plan) -> list[str]:
    return [*map(_line_label, plan.lines), *map(plan.parameters.label, plan.fixed_prices)]


def table(plan: Plan, name: str, by_region: bool = False) -> pd.DataFrame:
    if name not in NAMES:
        raise InputError(f"A plan has no table '{name}'. {suggest(name, NAMES)}")
    if (by_region or name == "regions") and not plan.regions:
        raise InputError(
            "This plan has no regions. Give a table with --regions FILE, or fill in the sheet "
            "'Regions' of its workbook."
        )
    if name == "steps":
        found = tables.steps(plan)
        found.insert(2, "action", pd.Series(words.actions(plan), dtype=str))
        return found
    if name == "supplies":
        return supplies(plan, by_region)
    if name == "budget":
        found = tables.budget(plan, by_region)
        return found.assign(item=found["item"].map(dict(enumerate(item_labels(plan)))))
    return targets(plan, by_region) if name == "targets" else tables.regions(plan)


def by_year(found: pd.DataFrame, rows: list[str], values: str) -> pd.DataFrame:
    """A column for each year, with rows and years in the order that they have."""
    rows = [*(["region"] if "region" in found else []), *rows]
    wide = found.pivot_table(values, rows, "year", "sum", sort=False)
    in_order = found.set_index(rows).index.unique()
    return wide.reindex(index=in_order, columns=found["year"].unique())


def wide_targets(plan: Plan, by_region: bool = False) -> pd.DataFrame:
    """Without the services that there are none of, today or in the plan."""
    found = table(plan, "targets", by_region)
    wide = by_year(found, ["indicator", "basis"], "value")
    wide = wide[wide.fillna(0).any(axis=1)].reset_index()
    wide["indicator"] = wide["indicator"].map(_TARGETS)
    wide["Baseline is"] = wide.pop("basis")
    if not by_region and plan.spending.taken and plan.ladder.sample.draws:
        deaths = found[found["indicator"] == tables.DEATHS].set_index("year")
        for end, label in (("low", "lower"), ("high", "upper")):
            row = {"indicator": f"Deaths averted, {label} 95% limit", "Baseline is": ""}
            wide.loc[len(wide)] = pd.concat([pd.Series(row), deaths[end]])
    return wide.rename(columns=str.capitalize)


def wide_supplies(plan: Plan, by_region: bool = False) -> pd.DataFrame:
    found = table(plan, "supplies", by_region)
    found["ages"] = found["ages"].map(_AGES)
    parts = [
        by_year(found, ["item", "ages"], column).add_prefix(f"{label}, ")
        for column, label in (("added", "Added"), ("in_all", TOTAL))
    ]
    wide = pd.concat(parts, axis=1)
    return wide[wide.any(axis=1)].reset_index().rename(columns=str.capitalize)


def step_labels(plan: Plan) -> dict[str, str]:
    every = steps(plan.parameters)
    return {key: f"{n}. {every[key].label}" for n, key in enumerate(plan.ladder.keys, 1)}


def wide_budget(plan: Plan, by_item: bool, by_region: bool = False) -> pd.DataFrame:
    """Costs alone, with a last row and a last column of totals."""
    found = table(plan, "budget", by_region)
    found["step"] = found["step"].map(step_labels(plan))
    if by_item:
        found = _with_small_lines_together(found)
    wide = by_year(found, ["step", "item"] if by_item else ["step"], "cost")
    wide = wide.reindex(columns=plan.years)
    wide[TOTAL] = wide.sum(axis=1)
    totals, wide = wide.sum(), wide.reset_index()
    wide.loc[len(wide)] = [TOTAL, *[""] * (wide.shape[1] - len(totals) - 1), *totals]
    return wide.rename(columns=lambda name: str(name).capitalize())


def _with_small_lines_together(budget: pd.DataFrame) -> pd.DataFrame:
    """Any step that saves lives adds a few contacts, and a few tests, to the other services."""
    size, step = budget["cost"].abs(), budget["step"]
    of_line = size.groupby([step, budget["item"]]).transform("sum")
    small = of_line < SMALL * size.groupby(step).transform("sum")
    budget = budget.assign(item=budget["item"].mask(small, "Smaller items"))
    return budget.iloc[np.lexsort((small, pd.factorize(step)[0]))]


def _standing(plan: Plan, step: int) -> str:
    spending = plan.spending
    if step in spending.taken:
        return "yes" if spending.is_whole[step] else "in part"
    if step in spending.passed_over or step in spending.stranded:
        return "no: passed over"
    if step >= spending.wanted:
        return "no: not worth it"
    return "no: no money left" if spending.runs_out_in in spending.taken else "no: too little money"


def readable_steps(plan: Plan) -> pd.DataFrame:
    found, money = table(plan, "steps"), partial(words.money, plan)
    taken = found.iloc[plan.spending.taken]
    columns = {
        "Step": found["step"].map(str),
        "What to do": found["action"],
        "In the plan?": pd.Series([_standing(plan, step) for step in found.index], dtype=str),
        "Cost per DALY": found["icer"].map(partial(words.cost_per_daly, plan)),
        f"Cost, {words.period(plan)}": taken["period_cost"].map(money),
        "Cost a year at full scale": taken["added_cost"].map(money),
        "Deaths averted a year": taken[tables.DEATHS].map(children),
    }
    return pd.DataFrame(columns).astype(object).fillna("")


def _steps_of_regions(plan: Plan, regions: pd.DataFrame) -> list[str]:
    """Such as `1, 2, 4 (35%)`."""
    taken = plan.spending.taken
    columns = [tables.share_column(plan, step) for step in taken]
    return [
        ", ".join(
            str(step + 1) if share == 1 else f"{step + 1} ({percent(share, 2)})"
            for step, share in zip(taken, shares, strict=True)
            if share
        )
        or "none"
        for shares in regions[columns].values
    ]


def wide_regions(plan: Plan) -> pd.DataFrame:
    found = table(plan, "regions")
    found["steps"] = _steps_of_regions(plan, found)
    headers = {
        "region": "Region",
        "notified": "Children notified",
        "estimated_cases": "Estimated cases",
        "period_cost": f"Cost, {words.period(plan)}",
        "added_cost": "Cost a year at full scale",
        tables.DEATHS: "Deaths averted a year",
        "steps": "Steps taken",
    }
    if (last := tables.last_step(plan)) is not None:
        headers["last_step_icer"] = f"Step {last + 1}: cost per DALY"
        headers["last_step_share"] = f"Step {last + 1}: share taken"
    return found[list(headers)].rename(columns=headers)


def readable_regions(plan: Plan) -> pd.DataFrame:
    wide, money = wide_regions(plan), partial(words.money, plan)
    styles: Sequence[Callable[..., object]] = (
        *(str, _whole, _whole, money, money, children, str),
        partial(words.cost_per_daly, plan),
    )
    # The last step's share is among the steps taken.
    return pd.DataFrame({h: wide[h].map(style) for h, style in zip(wide, styles, strict=False)})


def _whole(cell: object) -> object:
    if not isinstance(cell, float):
        return cell
    return "" if pd.isna(cell) else f"{round(cell):,}"


def rounded(wide: pd.DataFrame) -> pd.DataFrame:
    return wide.map(_whole)


def readable(plan: Plan, name: str, by_region: bool = False) -> pd.DataFrame:
    """One of the tables, for a terminal."""
    if name in ("steps", "regions"):
        return readable_steps(plan) if name == "steps" else readable_regions(plan)
    if name == "budget":
        return rounded(wide_budget(plan, not by_region, by_region))
    return rounded((wide_targets if name == "targets" else wide_supplies)(plan, by_region))


def caption(plan: Plan, name: str) -> str:
    included = ""
    if any(line.item.name == "assessment" for line in plan.lines):
        included = " A clinical assessment includes an X-ray, which is not counted again."
    return {
        "targets": "Children, screens or courses in each year.",
        "supplies": "Tests and courses in each year. “In all” adds today’s use, but leaves out "
        "tests on children who seek care today and prove not to have TB." + included,
        "budget": f"Added to today’s costs, in {plan.parameters['plan.currency']}. A negative "
        "line is care that the step makes unnecessary.",
        "regions": "In order of the cost per DALY of the step that is funded last, without its "
        "fixed costs. Deaths are averted at full scale.",
    }.get(name, "")
