"""A ladder in sentences. Everything that advises, in any form, takes its words from here."""

from collections.abc import Collection, Iterator
from itertools import pairwise
from pathlib import Path

import pandas as pd
import xarray as xr

from ode_model.files.amounts import DOLLAR
from ode_model.inputs.loading import load
from ode_model.inputs.thresholds import (
    CHOSEN,
    GDP,
    HEALTH_BUDGET,
    check_money,
    known_thresholds,
    ruling,
)
from ode_model.model.steps import Step, steps
from ode_model.model.strategies import STATUS_QUO, Strategy, strategy
from ode_model.parameters.loading import Source
from ode_model.parameters.parameters import Parameters
from ode_model.report import wording
from ode_model.report.formatting import (
    capitalised,
    chance,
    children,
    listed,
    lowered,
    percent,
    rough_money,
    whole_money,
    with_dollars,
)
from ode_model.studies.ladder.ladder import SLIGHT, Ladder, climb
from ode_model.studies.ladder.spending import Spending

THRESHOLDS = {
    HEALTH_BUDGET: "the health-budget threshold",
    GDP: "GDP per capita",
    CHOSEN: "the chosen value",
}
# Of the children whom a step treats, the shares with TB below which that is said, and warned of.
MOSTLY_WRONG, NEARLY_ALL_WRONG = 0.5, 0.2
LEVEL = 0.1  # two costs per DALY that are within this share of each other
CLOSE = 1.25  # a cost per DALY within this factor of a threshold is a close call
UNLIKELY = 0.45  # a chance that is clearly under half
NOT_COMPARED = (
    "The ladder has not compared raising BCG coverage, preventive treatment for all children with "
    "HIV, screening in malnutrition wards, or treating adults sooner. Any of them may be better "
    "value."
)


def ladder(
    parameters: Source = None,
    *,
    wtp: float | None = None,
    budget: float | None = None,
    draws: int | None = None,
    seed: int | None = None,
    psa: xr.Dataset | str | Path | None = None,
) -> pd.DataFrame:
    """What to do first, second and third, what each step adds, and whether it is worth its cost.

    From today's care, the step with the lowest cost per DALY averted is added, again and again. A
    set without `steps`, such as the paper's, climbs the frontier of its strategies instead.

    Args:
        parameters: A parameter file, the name of a bundled set, or what `load` returned.
        wtp: What averting a DALY is worth, in US$, to judge by as well as the set's thresholds.
        budget: The most to add to today's cost, a year. The table then has only what that buys:
            steps in order, and a `share` of the next, whose figures are for that share. It passes
            over a step if the money averts more without that step's fixed costs. With `wtp` too,
            it buys only what is worth its cost at that value.
        draws: The size of the sample: by default 1,000, or 10,000 for a set without steps. With 0
            the figures are the base case, which has no intervals or chances.
        seed: The same seed gives the same numbers. By default, 1.
        psa: A PSA of the same parameters, or its file, whose draws are used in place of new ones.

    Returns:
        A row for each `step`: its `key`, its `action` in words, the `strategy` reached, and its
        `comparator`. Against that come the yearly means of `added_cost`, `deaths_averted`,
        `cases_averted`, `dalys_averted` and `added_wrongly_treated`, and the `icer`, a ratio of
        means; each has a 95% interval in `NAME_low` and `NAME_high`. `share_of_tb_deaths` is the
        part of today's that it averts, and `treated_with_tb` the part of those whom it treats who
        have TB. `worth_at_X` marks the steps up to the highest mean net benefit, and `chance_at_X`
        is the share of draws in which the step is worth its cost. X is `health_budget`, `gdp` or
        `wtp`; `attrs["thresholds"]` has the value of each, and `attrs["best"]` the best strategy
        there. A threshold that is absent or a placeholder is left out. `attrs["left_off"]` has the
        keys of the steps that avert nothing.
    """
    parameters = load(parameters)
    thresholds = known_thresholds(parameters, wtp)
    check_money("budget", budget)
    return worded(climb(parameters, draws, seed, psa), thresholds, budget)


def worded(
    found: Ladder, thresholds: dict[str, float], budget: float | None = None
) -> pd.DataFrame:
    table, said = found.table(thresholds, budget), actions(found)
    table.insert(1, "action", pd.Series([said[step - 1] for step in table["step"]], dtype=str))
    return table


def actions(found: Ladder) -> list[str]:
    """What each step asks of a programme."""
    if every := steps(found.parameters):
        return [step_action(found.parameters, every[key]) for key in found.keys]
    return [wording.action(found.parameters, *pair) for pair in pairwise(found.rungs)]


def step_action(parameters: Parameters, step: Step) -> str:
    """Against today's care, so that a step has the same words wherever it stands on a ladder."""
    today = strategy(parameters, STATUS_QUO)
    alone = today.adding(step)
    # One that only alters another step's service, or that is in place already, has just its label.
    return wording.action(parameters, today, alone, otherwise=f"Take the step “{step.label}”")


def in_part(share: float, place: str = "country") -> str:
    """To follow an action."""
    return "" if share == 1 else f", in {percent(share, 2)} of the {place}"


def course(found: Ladder, bought: Spending) -> str:
    """What to do, in one sentence. A step that brings a slight part of the gain is left out."""
    if not steps(found.parameters):
        return wording.action(found.parameters, found.rungs[0], found.strategy_of(bought.taken))
    words, least = actions(found), SLIGHT * bought.dalys.sum()
    kept = [place for place in bought.taken if bought.dalys[place] >= least]
    return capitalised(listed([lowered(words[place]) for place in kept]))


def headline(found: Ladder, thresholds: dict[str, float]) -> tuple[str, str]:
    """How firm the recommendation is, and what it is."""
    if not {GDP, CHOSEN} & set(thresholds):
        no_gdp = found.parameters.select("economics.gdp_per_capita")[0].basis == "placeholder"
        why = "GDP per capita is unknown" if no_gdp else "The prices are placeholders"
        return "No firm recommendation", why
    wtp = thresholds[str(ruling(thresholds))]
    if (best := found.best(wtp)) not in found.rungs:
        advised = wording.action(found.parameters, found.rungs[0], best)
    elif worth := found.worth(wtp):
        advised = course(found, found.first(worth))
    else:
        advised = "Keep the status quo"
    return "Recommendation" if GDP in thresholds else "Provisional recommendation", advised


def purchase(found: Ladder, bought: Spending) -> str:
    """What some steps cost, and what they buy."""
    whole = [place + 1 for place in bought.taken if bought.is_whole[place]]
    opening = step_numbers(whole) if whole else ""
    for place in bought.taken:
        if not bought.is_whole[place]:
            part = f"{percent(bought.shares[place, 0], 2)} of step {place + 1}"
            opening = f"{opening}, with {part}," if opening else part
    if len(bought.taken) > 1:
        opening = f"Together, {opening}"
    gain = found.gain(bought)
    share, cost = gain.share_of_tb_deaths, round(gain.added_cost, 2)
    return (
        f"{capitalised(opening)} would avert {children(gain.deaths_averted)} deaths a year"
        + (f" ({percent(share, 2)} of child TB deaths)" if share > 0 else "")
        + f", and {'save' if cost < 0 else 'add'} {rough_money(abs(cost))} a year."
    )


def spending(found: Ladder, thresholds: dict[str, float], budget: float) -> list[str]:
    """What a share of a step means, why any money is left, and whether it is well spent."""
    bought = found.advised(thresholds, budget)
    sentences = passed_over(bought)
    if bought.runs_out_in in bought.taken:
        sentences.append("A share of a step is that step in that share of the country.")
    elif left := budget - found.gain(bought).added_cost:
        if bought.runs_out_in is not None:
            why = "the next step costs more to start"
        elif bought.passed_over:
            why = "no other step can make use of it"
        elif bought.wanted < len(found.keys):
            why = "the next step is not worth its cost"
        else:
            why = "no step is left"
        sentences.append(f"{rough_money(left)} a year is not spent, because {why}.")
    if (name := ruling(thresholds)) and not bought.is_worth(thresholds[name])[bought.taken].all():
        sentences.append(f"This budget buys more than is worth its cost at {THRESHOLDS[name]}.")
    return sentences


def passed_over(bought: Spending) -> list[str]:
    """The steps that are wanted, but on whose fixed costs this money would be ill spent."""
    if not (places := bought.passed_over):
        return []
    which = capitalised(step_numbers([place + 1 for place in places]))
    verb, them, their = ("are", "them", "their") if len(places) > 1 else ("is", "it", "its")
    sentences = [
        f"{which} {verb} passed over, because this money does more without {their} fixed costs."
    ]
    if stranded := [place + 1 for place in bought.stranded]:
        sentences.append(
            f"That rules out {step_numbers(stranded)}, which the ladder builds on {them}."
        )
    if max(bought.taken, default=-1) > min(places):
        sentences.append("The later steps’ figures are still the ladder’s, so they are rough.")
    return sentences


def step_numbers(numbers: Collection[int]) -> str:
    """`step 1`, `steps 1 and 2`, `steps 1 to 3` or `steps 1, 2 and 4`."""
    if len(numbers) > 2 and max(numbers) - min(numbers) < len(numbers):
        return f"steps {min(numbers)} to {max(numbers)}"
    word = "steps" if len(numbers) > 1 else "step"
    return f"{word} {listed([str(each) for each in sorted(numbers)])}"


def verdict(numbers: Collection[int], among: int, supposing: bool = False) -> str:
    """That these steps, `among` so many, are worth their cost; or that they would be."""
    if len(numbers) > 1:
        return f"{step_numbers(numbers)} {'would be' if supposing else 'are'} worth their cost"
    which = "no step"
    if numbers:
        which = f"only {step_numbers(numbers)}" if among > 1 else step_numbers(numbers)
    return f"{which} {'would be' if supposing else 'is'} worth its cost"


def worthwhile(found: Ladder, wtp: float, under: Ladder | None = None) -> str:
    """Which steps are worth their cost; or which would be, `under` other assumptions."""
    judged = under or found
    best, names = judged.best(wtp), [rung.name for rung in found.rungs]
    if every := steps(judged.parameters):
        keys = judged.keys[: judged.worth(wtp)]
    elif best.name in names:
        keys = found.keys[: names.index(best.name)]
    else:
        return f"the best course {'would be' if under else 'is'} to {_course_to(judged, best)}"
    numbers = [found.keys.index(key) + 1 for key in keys if key in found.keys]
    others = listed(
        [lowered(step_action(judged.parameters, every[k])) for k in keys if k not in found.keys]
    )
    asides = [f"it would also pay to {others}"] if others else []
    if savers := [
        i for i, key in enumerate(found.keys, 1) if every.get(key) in judged.savings_forgone
    ]:
        asides.append(f"{step_numbers(savers)} would save money, but avert nothing")
    said = verdict(numbers, len(found.keys), supposing=under is not None)
    return f"{said} ({'; '.join(asides)})" if asides else said


def _course_to(found: Ladder, chosen: Strategy) -> str:
    return lowered(wording.action(found.parameters, found.rungs[0], chosen))


def at(name: str, wtp: float, currency: str = DOLLAR, rate: float = 1) -> str:
    """A threshold, which is given in this currency."""
    if currency == DOLLAR:
        return f"{THRESHOLDS[name]} ({whole_money(wtp)} per DALY)"
    return f"{THRESHOLDS[name]}, {with_dollars(wtp, currency, rate)} per DALY"


def is_close(icer: float, wtp: float) -> bool:
    return wtp / CLOSE <= icer <= wtp * CLOSE


def needs_new_money(numbers: Collection[int]) -> str:
    """Of steps that are advised, but are not worth their cost at the health-budget threshold."""
    return (
        f"Paid for from today’s health budget, {step_numbers(numbers)} would probably displace "
        "care that does more good, so the case rests on new money or lower costs."
    )


def verdicts(found: Ladder, thresholds: dict[str, float]) -> list[str]:
    """Paragraphs: the verdict at each threshold, whether they agree, and why any is missing."""
    if not found.keys and not any(map(found.rival, thresholds.values())):
        return ["Nothing averts more DALYs than today’s care, so there is no step to take."]
    said = {name: worthwhile(found, wtp) for name, wtp in thresholds.items()}
    if len(thresholds) > 1 and len({found.best(wtp) for wtp in thresholds.values()}) == 1:
        places = " and at ".join(at(name, wtp) for name, wtp in thresholds.items())
        sentences = [f"The verdict is the same at {places}: {said.popitem()[1]}."]
    else:
        sentences = [f"At {at(name, wtp)}, {said[name]}." for name, wtp in thresholds.items()]
    if {HEALTH_BUDGET, GDP} <= set(thresholds) and (
        between := range(found.worth(thresholds[HEALTH_BUDGET]), found.worth(thresholds[GDP]))
    ):
        sentences.append(needs_new_money([place + 1 for place in between]))
    paragraphs = [" ".join(sentences), *_rivals(found, thresholds), _plan_aside(found)]
    if GDP not in thresholds:
        paragraphs.append(
            "GDP per capita is a placeholder here, or the prices were estimated from one, so there "
            "is no verdict at it. Replace the placeholders with local figures"
            + ("." if thresholds else ", or say what a DALY is worth with --wtp.")
        )
    elif HEALTH_BUDGET not in thresholds and found.parameters.names("published"):
        paragraphs.append(
            "No health-budget threshold is given for this country. Such thresholds are mostly "
            "well under GDP per capita, so fewer steps may be worth paying for from today’s budget."
        )
    return list(filter(None, paragraphs))


def _plan_aside(found: Ladder) -> str:
    """A plan may take other steps than these, if its file says so."""
    terms = {"budget": "a budget", "total": "a budget for its period"}
    terms |= {"include": "steps forced in", "exclude": "steps forced out"}
    held = listed(
        [
            words
            for key, words in terms.items()
            if found.parameters[f"plan.{key}"] not in (None, (), [])
        ]
    )
    return held and f"This file’s plan has {held}, which only pedtb plan follows."


def _rivals(found: Ladder, thresholds: dict[str, float]) -> Iterator[str]:
    for name, wtp in thresholds.items() if steps(found.parameters) else ():
        if numbers := found.shortcut(wtp):
            yield (
                f"At {THRESHOLDS[name]}, taking just {step_numbers(numbers)} would have a higher "
                "net benefit still, because the steps overlap in what they avert."
            )
        if rival := found.rival(wtp):
            yield (
                f"At {THRESHOLDS[name]}, the strategy “{rival.label}” has a higher net benefit "
                "than the steps that are worth their cost. The ladder has only the set’s steps, "
                "and drops nothing from today’s care."
            )


def remarks(found: Ladder, table: pd.DataFrame) -> list[list[str]]:
    """What should be said with each step of a `table`: its harm, and how close a call it is."""
    rows, thresholds = table.to_dict("records"), table.attrs["thresholds"]
    said: list[list[str]] = [[] for _ in rows]
    for row, before, sentences in zip(rows, [None, *rows], said, strict=False):
        if row["treated_with_tb"] < MOSTLY_WRONG:
            sentences.append(
                "Of every 100 children whom it puts on TB treatment, "
                f"{_with_tb(row['treated_with_tb'])} TB; for the others, the model counts only "
                "their months of treatment."
            )
        if before and steps(found.parameters) and _are_level(row["icer"], before["icer"]):
            sentences.append(
                f"It costs about the same per DALY as step {before['step']}, so either could come "
                "first."
            )
        for name, wtp in thresholds.items():
            if is_close(row["icer"], wtp):
                sentences.append(f"It is a close call at {THRESHOLDS[name]}.")
            elif row[f"worth_at_{name}"] and row[f"chance_at_{name}"] < UNLIKELY:
                sentences.append(
                    f"It passes at {THRESHOLDS[name]} only because it may do much good: the chance "
                    f"that it is worth its cost is {chance(row[f'chance_at_{name}'])}."
                )
    return said


def _are_level(icer: float, other: float) -> bool:
    return other > 0 and 1 / (1 + LEVEL) <= icer / other <= 1 + LEVEL


def _with_tb(share: float) -> str:
    count = round(100 * share)
    return f"about {count} have" if count > 1 else "at most 1 has"


def harm_cautions(table: pd.DataFrame, bought: Spending) -> list[str]:
    """To stand beside a verdict: how many the steps treat wrongly, and any that mostly do so."""
    taken = table[(table["step"] - 1).isin(bought.taken)]
    wrongly = taken["added_wrongly_treated"].sum()
    if wrongly < 1 or taken["treated_with_tb"].isna().all():
        return []
    count = children(wrongly, 2)
    harm = f"About {count} more children a year would be treated for TB without having it."
    numbers = taken.loc[taken["treated_with_tb"] < NEARLY_ALL_WRONG, "step"].tolist()
    caution = "fewer than one in five of the children who are treated for TB would have it"
    return [harm + (f" Caution: in {step_numbers(numbers)}, {caution}." if numbers else "")]


def left_off(found: Ladder) -> list[str]:
    """The steps that are not on the ladder, and why."""
    today, reasons = found.rungs[0], dict[str, list[str]]()
    for step in found.left_off:
        why = "today’s care has it already" if today.has(step) else "it would do no net good here"
        if step in found.savings_forgone:
            why += ", though it would save money"
        reasons.setdefault(why, []).append(step.label)
    for step in steps(found.parameters).values():
        if step.key not in found.keys and step not in found.left_off:
            reasons.setdefault("an alternative to it is better value", []).append(step.label)
    return [f"Left off the ladder, because {why}: {'; '.join(s)}." for why, s in reasons.items()]


def basis(found: Ladder) -> str:
    if not (draws := found.sample.draws):
        return "The steps’ figures are at the point values, so they allow for no uncertainty."
    return f"The steps’ figures are means over {draws:,} draws (seed {found.sample.seed})."
