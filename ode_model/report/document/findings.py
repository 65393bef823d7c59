"""What an appraisal found, in plain sentences. The page and the workbook share them."""

import math
from collections.abc import Callable
from itertools import pairwise
from typing import Any, NamedTuple

import pandas as pd

from ode_model.inputs.listing import parameter_table
from ode_model.inputs.thresholds import GDP, HEALTH_BUDGET
from ode_model.model.steps import steps as steps_of
from ode_model.parameters.parameters import Parameters
from ode_model.report import advice, caveats
from ode_model.report.formatting import (
    chance,
    children,
    cost_per_daly,
    cost_per_daly_range,
    listed,
    lowered,
    rough_money,
    whole_money,
)
from ode_model.report.tables.base_case import value_style, verdict_at_three_times
from ode_model.report.wording import description
from ode_model.studies.appraisal.appraisal import Appraisal
from ode_model.studies.sensitivity.scenarios import AS_GIVEN
from ode_model.studies.solving.results import labels

CHECKS = 3
_NEAR = 0.25  # of a published figure
# For a manager, where a parameter's own label is a modeller's.
_PLAIN = {
    "infection.child_incidence": "Child TB cases a year, per 100,000 children",
    "infection.hiv_ratio": "How many times as often children with HIV are infected",
    "disease.detection": "The chance that a case is found",
    "notification.with_tb": "The share of notified children who really have TB",
    "notification.unreported_treated": "The share of unnotified cases who are treated all the same",
    "sick_children.tb_ratio": "How many times as often a child with TB comes to a clinic",
    "prevention.cost": "The cost of preventive treatment",
    "resistance.cost": "The cost of treating resistant TB",
    "art.coverage": "The share of children with HIV who are on ART",
}


class StepFindings(NamedTuple):
    key: str
    icer: float
    action: str
    description: str
    figures: list[tuple[str, str, str]]  # name, mean and interval
    verdicts: list[tuple[bool, str, str]]  # whether it is worth its cost, that in words, how sure
    remarks: list[str]


def recommendation(found: Appraisal) -> list[str]:
    """Paragraphs to follow the steps that pass: what they buy, and then the verdicts."""
    ladder = found.ladder
    advised = ladder.advised(found.thresholds)
    bought = [advice.purchase(ladder, advised)] if advised.taken else []
    return [
        *bought,
        *advice.harm_cautions(ladder.table(found.thresholds), advised),
        *advice.verdicts(ladder, found.thresholds),
        *caveats.doubts(found.parameters),
    ]


def left_out(found: Appraisal) -> list[str]:
    """What was compared and lost to the steps, and what was not compared at all."""
    ladder = found.ladder
    if steps_of(found.parameters):
        return [*advice.left_off(ladder), advice.NOT_COMPARED]
    # A kind that changes nothing has a caution of its own.
    taken = [each for each in ladder.strategies if each.name in (*found.rungs, *found.idle)]
    return [
        f"{kind} is not a step: other strategies do as much good for less."
        for kind, ages in (
            ("Routine screening", "visit_months"),
            ("Screening in HIV clinics", "clinic_months"),
            ("Screening sick children", "sick_ages"),
        )
        if ladder.keys
        and any(getattr(each, ages) for each in ladder.strategies)
        and not any(getattr(each, ages) for each in taken)
    ]


def terms(found: Appraisal) -> str:
    meanings = {
        HEALTH_BUDGET: "The health-budget threshold is an estimate of what the country’s "
        "health spending pays to avert one today.",
        GDP: "GDP per capita is a customary threshold.",
    }
    sentences = ["A DALY is a year of healthy life lost."]
    sentences += [meanings[name] for name in found.thresholds if name in meanings]
    if costs := caveats.by_formula(found.parameters):
        sentences.append(f"{costs} are estimates by formula, not local prices.")
    return " ".join(sentences)


def steps(found: Appraisal) -> list[StepFindings]:
    ladder, table = found.ladder, advice.worded(found.ladder, found.thresholds)
    return [
        StepFindings(
            row["key"],
            row["icer"],
            row["action"],
            description(found.parameters, after, before),
            _step_figures(row),
            [_step_verdict(row, name, wtp) for name, wtp in found.thresholds.items()],
            remarks,
        )
        for row, (before, after), remarks in zip(
            table.to_dict("records"),
            pairwise(ladder.rungs),
            advice.remarks(ladder, table),
            strict=True,
        )
    ]


def _step_figures(row: dict[Any, Any]) -> list[tuple[str, str, str]]:
    def figure(title: str, name: str, write: Callable[..., str]) -> tuple[str, str, str]:
        low, high = (write(row[f"{name}_{end}"], 2) for end in ("low", "high"))
        return title, write(row[name]), f"{low} to {high}"

    interval = cost_per_daly_range(row["icer"], row["icer_low"], row["icer_high"])
    figures = [
        figure("Added cost a year", "added_cost", rough_money),
        figure("Deaths averted a year", "deaths_averted", children),
        ("Cost per DALY averted", cost_per_daly(row["icer"]), interval),
    ]
    # A step that screens nobody moves this only by keeping more children alive.
    if row["added_wrongly_treated"] <= -1 or not math.isnan(row["treated_with_tb"]):
        figures.append(figure("Wrongly treated a year", "added_wrongly_treated", children))
    return figures


def _step_verdict(row: dict[Any, Any], name: str, wtp: float) -> tuple[bool, str, str]:
    worth = row[f"worth_at_{name}"]
    opening = "Worth" if worth else "Not worth"
    return (
        worth,
        f"{opening} its cost at {advice.THRESHOLDS[name]}, {whole_money(wtp)}.",
        f"Chance that it is worth it: {chance(row[f'chance_at_{name}'])}.",
    )


def checks(found: Appraisal) -> list[tuple[str, str]]:
    """The local figures most worth checking: each one's name, and why."""
    parameters, items = found.parameters, []
    for row in found.checks.head(CHECKS).to_dict("records"):
        first, *others = row["members"]
        (estimate,), write = parameters.select(first), value_style(parameters, first, digits=3)
        low, high = map(write, estimate.limits)
        keys = {parameters.select(name)[0].key: name in row["opposed"] for name in others}
        moving = listed(
            [
                f"{lowered(_plain_name(parameters, key))} {'falls' if opposed else 'rises'}"
                for key, opposed in keys.items()
                if key != estimate.key
            ]
        )
        at_low, at_high = (_per_daly(row[f"icer_{end}"]) for end in ("low", "high"))
        items.append(
            (
                _plain_name(parameters, first),
                f"Taken as {write(estimate.value)}, but it may be {low} to {high}"
                f"{f'; as it rises, {moving}' if moving else ''}. Step {row['step']} would "
                f"{at_low} at the low end, and {at_high} at the high end.",
            )
        )
    return items


def _plain_name(parameters: Parameters, name: str) -> str:
    key = parameters.select(name)[0].key
    return parameters.label(name).replace(
        parameters.label(key), _PLAIN.get(key) or parameters.label(key)
    )


def _per_daly(icer: float) -> str:
    if icer == math.inf:
        return "do no net good"
    return "save money" if icer < 0 else f"cost {rough_money(icer, 2)} per DALY"


def fit(found: Appraisal) -> list[str]:
    """How near the model comes to the country's published figures, and where it does not."""
    if found.fit is None:
        return []
    # Notifications are not meant to equal the cases treated.
    table = found.fit[(found.fit["published"] > 0) & (found.fit["key"] != "notified")]
    ratio, held_out = table["model"] / table["published"], ~table["fitted"]
    near = (abs(ratio - 1) <= _NEAR) | table["model"].between(table["low"], table["high"])
    is_share = table["key"] == "hiv_share"
    names = table["figure"].map(lowered).mask(is_share, "cases with HIV")
    sentences, units = [], is_share.map({True: "%", False: ""})
    if not held_out.all():
        sentences.append(
            f"The model was fitted to the published numbers of {listed(list(names[~held_out]))}."
        )
    if held_out.any():
        sentences.append(
            f"It comes within a quarter, or the published interval, of {(near & held_out).sum()} "
            f"of the {held_out.sum()} other published figures."
        )
    misses = [
        f"{names[row]} ({children(model)}{units[row]} against {children(published)}{units[row]})"
        for row, model, published in table[~near][["model", "published"]].itertuples()
    ]
    if misses:
        sentences.append(f"It is further off for {listed(misses)}.")
    return sentences


def scenario_summary(found: Appraisal) -> str:
    tried = len(found.scenarios)
    if not tried:
        return "This set of parameters lists no other assumptions to try."
    noun = "assumption" if tried == 1 else "assumptions"
    opening = f"The model was run again under {tried} other {noun}."
    if not found.thresholds:
        return opening
    if not scenario_changes(found):
        return f"{opening} None changes a verdict."
    return f"{opening} The chances above do not allow for them, and a verdict can change:"


def scenario_changes(found: Appraisal) -> list[str]:
    """A sentence for each scenario under which a verdict would be another."""
    sentences = []
    for scenario, other in found.scenarios.items():
        if changes := [
            f"at {advice.THRESHOLDS[name]} {advice.worthwhile(found.ladder, wtp, other)}"
            for name, wtp in found.thresholds.items()
            if other.best(wtp).name != found.unchanged.best(wtp).name
        ]:
            sentences.append(f"If {scenario.when}, then {', and '.join(changes)}.")
    return sentences


def scenario_costs(found: Appraisal) -> pd.DataFrame:
    """Each step's cost per DALY under each scenario, on the same basis as the ladder."""
    given = AS_GIVEN.label
    if found.unchanged is not found.ladder:
        given += ", without the targets"
    ladders = {given: found.unchanged} | {s.label: each for s, each in found.scenarios.items()}
    return pd.DataFrame(
        [(label, *found.ladder.icers_under(other)) for label, other in ladders.items()],
        columns=["Scenario", *(f"Step {step}" for step in range(1, len(found.rungs)))],
    )


def focus(found: Appraisal) -> str:
    """The strategy that the later sections follow, by its steps if it is on the ladder."""
    if found.focus not in found.rungs:
        return f"“{labels(found.base)[found.focus]}”"
    return advice.step_numbers(range(1, found.rungs.index(found.focus) + 1))


def certainty(found: Appraisal) -> list[str]:
    if found.wtp is None or found.best is None:
        return []
    names = labels(found.base)
    sentences = [
        f"At {whole_money(found.wtp)} per DALY, the advice is “{names[found.best]}”. The chance "
        f"that it is the best of the {len(names)} strategies is {chance(found.chance_best)}.",
        f"The chance that “{names[found.focus]}” is worth its cost, against the status quo, is "
        f"{chance(found.chance_worthwhile)}.",
        f"Knowing every uncertain value exactly would be worth {rough_money(found.evpi)} a year. "
        "That is the most that further research on them could add.",
    ]
    if list(found.thresholds) == [GDP] and not steps_of(found.parameters):
        means = found.summary.sel(statistic="mean")
        sentences.append(verdict_at_three_times(means, found.thresholds[GDP]))
    return sentences


def cautions(found: Appraisal) -> list[str]:
    """What could overturn the recommendation, and is not in the chances quoted."""
    names, notes = labels(found.base), []
    table = parameter_table(found.parameters).query("in_use")
    if costs := caveats.by_formula(found.parameters):
        notes.append(
            f"{costs} are estimates by formula, from GDP per capita and studies in other "
            "countries. Put in local prices before setting a budget."
        )
    notes += found.parameters["cautions"] or ()
    if placeholders := table.loc[table["basis"] == "placeholder", "label"].tolist():
        notes.append(
            f"These values are placeholders, not local figures: {'; '.join(placeholders)}. "
            "Replace them before acting on this report."
        )
    if found.idle:
        notes.append(
            f"With these values, {listed([f'“{names[name]}”' for name in found.idle])} would "
            "change nothing. Today’s coverage may already be as high, or no child be eligible."
        )
    if "targets" in found.summary.attrs:
        notes.append(
            "The draws were matched to targets. Means, intervals and chances allow for those; "
            "the base case, the scenarios and the budget do not."
        )
    if unsolved := found.summary.attrs["unsolved"]:
        notes.append(f"{unsolved:,} draws could not be solved and are left out.")
    unsourced = int(table["basis"].isin(["assumed", "calibrated", "no source"]).sum())
    notes.append(
        f"Of the {len(table)} values used, {unsourced} are assumed, calibrated or unsourced, "
        f"and {int(table['low'].isna().sum())} are treated as certain."
    )
    return notes
