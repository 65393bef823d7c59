"""A country's fit, the bundled countries, and parameter sets side by side, as tables."""

from typing import Any

import pandas as pd

from ode_model.inputs.thresholds import GDP, HEALTH_BUDGET
from ode_model.model.steps import JOIN
from ode_model.report.formatting import cost_per_daly, money, number
from ode_model.report.tables.base_case import icer_words
from ode_model.studies.countries import KINDS

FIT_NOTES = (
    "All but the numbers of children are yearly. Only those marked as fitted must agree.",
    "Contacts are those of notified, confirmed cases: the exposures that a programme could trace.",
    "Cases treated are set beside notifications. The two differ, since some children who are "
    "notified do not have TB, and some who are treated are not notified.",
)


def readable_fit(fit: pd.DataFrame) -> pd.DataFrame:
    marked = fit.drop(columns="key").assign(fitted=fit["fitted"].map({True: "yes", False: ""}))
    return marked.rename(columns=str.capitalize)


def readable_countries(table: pd.DataFrame) -> pd.DataFrame:
    def cell(row: "pd.Series[Any]", kind: str) -> str:
        routine = kind == "routine" and pd.notna(row["routine_age"])
        key, order = f"routine_{row['routine_age']:.0f}" if routine else kind, row["order"].split()
        if key not in order:
            return "left off"
        place = order.index(key) + 1
        stars = "*" * sum(place <= row[f"worth_at_{name}"] for name in (HEALTH_BUDGET, GDP))
        price = "saves" if row[kind] < 0 else cost_per_daly(row[kind])
        age = f" at {row['routine_age']:.0f}" if routine else ""
        return f"{price}{age} ({place}){stars:<2}"

    return pd.DataFrame(
        {
            "Name": table["name"],
            "Code": table["iso3"],
            "Year": table["year"].astype(str),
            "Cases": table["cases"].map(number),
            "GDP per capita": table["gdp_per_capita"].map(_if_known),
            "Budget threshold": table["threshold"].map(_if_known),
            **{words: table.apply(cell, axis=1, kind=kind) for kind, words in KINDS.items()},
        }
    )


def countries_notes(table: pd.DataFrame) -> list[str]:
    notes = [
        "Cases are WHO's, a year at ages 0-14. The budget threshold is what the health budget pays "
        "for a DALY today.",
        "Each step has its cost per DALY averted, as pedtb ladder gives it, and its place on the "
        "ladder in brackets.",
        "It has a star for each of the two thresholds at which it is worth its cost. Costs are "
        "estimates by formula.",
    ]
    if unknown := ", ".join(table.loc[table["gdp_per_capita"].isna(), "country"]):
        notes.append(f"GDP per capita is unknown, so costs rest on a placeholder, in: {unknown}.")
    return [
        *notes,
        "For one country: pedtb report NAME. For any other: pedtb country CODE --download",
    ]


def _if_known(dollars: float) -> str:
    return money(dollars) or "unknown"


def placeholder_notes(table: pd.DataFrame) -> list[str]:
    return [
        f"{row['title']}: {row['placeholders']} of the values in use are placeholders."
        for row in table.drop_duplicates("set").to_dict("records")
        if row["placeholders"]
    ]


def readable_sets(table: pd.DataFrame) -> pd.DataFrame:
    """A column for each set: its status quo and verdicts, then each strategy's cost per DALY."""
    labels = dict(zip(table["strategy"], table["label"], strict=True))
    others = list(labels)[1:]
    columns = {}

    def named(best: str) -> str:
        return str(labels.get(best, best.replace(JOIN, f" {JOIN} ") or "no verdict"))

    for title, rows in table.groupby("title", sort=False):
        today, by_name = rows.iloc[0], rows.set_index("strategy")
        figures = {
            "Children": number(today["population"]),
            "TB cases a year": number(today["cases"]),
            "TB cases per 100,000": number(1e5 * today["cases"] / today["population"]),
            "TB deaths a year": number(today["tb_deaths"]),
            "GDP per capita": money(today["gdp_per_capita"]) if today["best_at_gdp"] else "unknown",
            "Best at 1× GDP": named(today["best_at_gdp"]),
            "Best at 3× GDP": named(today["best_at_3_gdp"]),
        }
        if table["threshold"].notna().any():
            figures["Budget threshold"] = _if_known(today["threshold"])
            figures["Best at that"] = named(today["best_at_threshold"])
        if table["wtp"].notna().any():
            figures["Chosen threshold"] = money(today["wtp"]) or "none"
            figures["Best at the chosen one"] = named(today["best_at_wtp"])
        figures |= {"": "", "Cost per DALY averted": ""}
        ratios = [_ratio(by_name.loc[name]) if name in by_name.index else "" for name in others]
        columns[""] = [*figures, *(labels[name] for name in others)]
        columns[str(title)] = [*figures.values(), *ratios]
    return pd.DataFrame(columns)


def _ratio(row: "pd.Series[Any]") -> str:
    words, icer = icer_words(row["cost_per_daly"]) or "averts none", money(row["icer"])
    return f"{words} ({icer})" if icer else words
