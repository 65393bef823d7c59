"""The roll-out and the programme search as tables."""

import pandas as pd
import xarray as xr

from ode_model.economics.frontier import FRONTIER
from ode_model.model.strategies import strategy
from ode_model.report import advice, wording
from ode_model.report.formatting import big_money, lowered, money, number, percent
from ode_model.report.tables.base_case import HEADLINES
from ode_model.report.tables.sensitivity import scenario_sentences
from ode_model.studies.ladder.ladder import Ladder
from ode_model.studies.search.optimise import Search
from ode_model.studies.solving.results import DIFFERENCES

COST_LABELS = {
    "tests": "Tests",
    "visits": "Visits",
    "treatment": "TB treatment",
    "wrong_treatment": "Wrong treatment",
    "prevention": "Preventive treatment",
    "start_up": "Start-up",
}
_NEEDED = {
    "screened": "Children screened",
    "treatment_courses": "Treatment courses",
    "prevention_courses": "Preventive courses",
}


def rollout_table(result: xr.Dataset) -> pd.DataFrame:
    """A row a year: the differences from the status quo, and all that the programme needs."""
    planned = result.isel(strategy=1)
    added = result["cost_by_kind"].diff("strategy").squeeze("strategy")
    return pd.DataFrame(
        {
            "year": result["year"].values,
            **{name: planned[name].values for name in (*DIFFERENCES, "cost", *_NEEDED)},
            **{f"tests_{t}": planned["tests"].sel(test=t).values for t in result["test"].values},
            **{f"added_cost_{kind}": added.sel(kind=kind).values for kind in COST_LABELS},
        }
    )


def readable_rollout(result: xr.Dataset) -> pd.DataFrame:
    table = rollout_table(result)
    shown = ("added_cost", "cases_averted", "deaths_averted")
    return pd.DataFrame(
        {
            "Year": table["year"],
            **{HEADLINES[name][0]: table[name].map(HEADLINES[name][1]) for name in shown},
            **{heading: table[name].map(number) for name, heading in _NEEDED.items()},
            **{
                f"Tests: {test}": table[f"tests_{test}"].map(number)
                for test in result["test"].values
            },
        }
    )


def rollout_notes(result: xr.Dataset) -> list[str]:
    icer, years = float(result["icer"]), result.sizes["year"]
    return [
        f"In the base case, over {years} {'years' if years > 1 else 'year'}, discounted, it adds "
        f"{big_money(float(result['discounted_added_cost']))} and averts "
        f"{number(float(result['discounted_dalys_averted']))} DALYs: "
        f"{f'an ICER of {money(icer)}' if icer == icer else 'no gain, so no ICER'}.",
        "Screens, courses and tests are all that are needed, today's included.",
    ]


def readable_search(result: Search) -> pd.DataFrame:
    """The short list, cheapest first; with the frontier, if that has the same basis."""
    table = result.programmes
    listed = table["strategy"].isin(result.parameters["compare"])
    efficient = (table["status"] == FRONTIER) & (result.ladder is None)
    rows = table[listed | efficient].sort_values("added_cost")
    parts = rows["share"].map(advice.in_part)
    shown = ("added_cost", "deaths_averted", "dalys_averted", "wrongly_treated", "icer")
    return pd.DataFrame(
        {
            "": ["*" if name == result.best else "" for name in rows["strategy"]],
            "Programme": rows["label"] + parts,
            **{HEADLINES[name][0]: rows[name].map(HEADLINES[name][1]) for name in shown},
            "Chance of being best": rows["probability_best"].map(lambda p: percent(round(p, 2))),
        }
    )


def _beside_the_ladder(result: Search, ladder: Ladder) -> list[str]:
    """What the best programme is, and how it differs from the ladder's use of the same money."""
    parameters, best, today = result.parameters, result.programmes.iloc[0], ladder.rungs[0]
    chosen = strategy(parameters, best["strategy"])
    rest = strategy(parameters, best["rest"] or best["strategy"])
    notes = [] if rest == today else [f"Everywhere: {wording.action(parameters, today, rest)}."]
    if rest != chosen:
        part = wording.action(parameters, rest, chosen)
        notes.append(f"In {percent(best['share'], 2)} of the country: {part}.")
    bought = ladder.bought(result.budget, result.wtp)
    gain, (everywhere, package) = ladder.gain(bought), ladder.strategies_bought(bought)
    if (rest, chosen) == (everywhere, package):
        notes.append("The ladder's steps come to the same.")
    else:
        more, dearer = (
            best[name] - getattr(gain, name) for name in ("dalys_averted", "added_cost")
        )
        cost = f"{big_money(abs(dearer))} a year {'more' if dearer > 0 else 'less'}"
        notes.append(
            f"The ladder has only the set's steps. {advice.purchase(ladder, bought)}"
            if bought.taken
            else "The ladder has only the set's steps, and takes none of them."
        )
        change = wording.action(parameters, package, chosen, "it reaches another share")
        notes.append(
            f"Against that, this programme averts {number(abs(more))} "
            f"{'more' if more > 0 else 'fewer'} DALYs a year, for "
            f"{'the same money' if abs(dearer) < 1 else cost}. The difference: {lowered(change)}."
        )
    if draws := ladder.sample.draws:
        notes.append(
            f"This is the short list. Its figures are means over the ladder's {draws:,} draws, in "
            "which a value that no step uses stays at its point estimate."
        )
    return notes


def search_notes(result: Search) -> list[str]:
    best = result.programmes.iloc[0]
    limits = (
        "" if result.budget is None else f"within {big_money(result.budget)} a year",
        "" if result.wtp is None else f"at {money(result.wtp)} per DALY averted",
    )
    notes = [
        f"* Of {len(result.programmes):,} programmes, the best "
        f"{' and '.join(filter(None, limits))} is: {best['label']}"
        f"{', in part of the country' if best['share'] < 1 else ''}.",
        "The rows with an ICER are the frontier.",
    ]
    if result.ladder:
        notes[1:] = [*_beside_the_ladder(result, result.ladder), *notes[1:]]
    if pd.notna(best["probability_best"]):
        affordable = ""
        if result.budget is not None and result.ladder is None:
            affordable = f", and within budget in {best['probability_affordable']:.0%}"
        notes.append(
            f"Among a short list of {len(result.parameters['compare'])}, it is best in "
            f"{best['probability_best']:.0%} of draws{affordable}."
        )

    def margin(gain: float) -> str:
        if result.wtp is None:
            return f"{number(gain)} more DALYs averted a year"
        return f"better by {big_money(gain)} a year"

    if result.scenarios is not None:
        notes += scenario_sentences(result.scenarios, "programme", margin)
    return [
        *notes,
        "Most costs of the newer tests and regimens are assumed: see pedtb params --all.",
    ]
