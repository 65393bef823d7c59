"""A plan in sentences, which the terminal, the workbook and the brief share."""

from itertools import compress

import numpy as np

from ode_model.arrays import Array
from ode_model.inputs.listing import price_origins
from ode_model.inputs.region_table import HEADERS
from ode_model.inputs.thresholds import HEALTH_BUDGET, known_thresholds
from ode_model.inputs.workbook.sheets import CHOICES
from ode_model.model.ledger import TREATMENT_COURSES, USUAL_CARE, Kind
from ode_model.model.steps import steps
from ode_model.report import advice, caveats, formatting
from ode_model.report.formatting import (
    children,
    listed,
    lowered,
    percent,
    rough_money,
)
from ode_model.studies.plan import tables
from ode_model.studies.plan.accounts import Accounts
from ode_model.studies.plan.plan import YEARLY, Plan
from ode_model.studies.plan.quantities import counts_of, sum_of
from ode_model.studies.plan.targets import with_interval

_NAMED = 5  # regions in one sentence
_WHOLE = 0.05  # regions whose adult notifications are this near the nation's cover the country
_LEAST_OWN_COST = 20  # dollars
_OVER = 1.005  # of a budget: less would not show in a rounded figure


def money(plan: Plan, amount: float, digits: int = 3) -> str:
    """An estimate in the plan's currency: `$2.65M`, `NGN 3.98bn`."""
    return rough_money(amount, digits, plan.parameters["plan.currency"])


def cost_per_daly(plan: Plan, icer: float) -> str:
    return formatting.cost_per_daly(icer, currency=plan.parameters["plan.currency"])


def _with_dollars(plan: Plan, amount: float) -> str:
    return formatting.with_dollars(amount, plan.parameters["plan.currency"], plan.rate)


def period(plan: Plan) -> str:
    return "–".join(dict.fromkeys(map(str, (plan.years[0], plan.years[-1]))))


def title(plan: Plan) -> str:
    part = ""
    if plan.regions:
        count = len(plan.regions.names)
        part = ", 1 region" if count == 1 else f", {count:,} regions"
    return f"Child TB plan for {period(plan)}: {plan.parameters.title}{part}"


def actions(plan: Plan) -> list[str]:
    """Each step of the ladder, with how far the plan takes it if that is only part of the way."""
    said = advice.actions(plan.ladder)
    for step in plan.spending.taken:
        said[step] += _reach_of(plan, plan.spending.shares[step])
    return said


def _reach_of(plan: Plan, shares: Array) -> str:
    if len(shares) == 1:
        return advice.in_part(shares[0], "region" if plan.regions else "country")
    whole, of_all = int((shares == 1).sum()), f"of the {len(shares):,} regions"
    if whole == len(shares):
        return ""
    if whole == np.count_nonzero(shares):
        return f", in {whole:,} {of_all}"
    if whole:
        return f", in {whole:,} {of_all} and part of another"
    return f", in part of one {of_all}"


def summary(plan: Plan) -> list[str]:
    """Paragraphs: what the plan costs and does, why it stops where it does, and where it acts."""
    paragraphs = [_outcome(plan), [*_forced(plan), *_threshold(plan)], _limits(plan), _where(plan)]
    return [" ".join(sentences) for sentences in paragraphs if sentences]


def _outcome(plan: Plan) -> list[str]:
    if not plan.spending.taken:
        return ["The plan takes no step."]

    def does(accounts: Accounts) -> str:
        cost = float(accounts.costs.sum())
        deaths, low, high = with_interval(plan, accounts.deaths_averted)
        interval = ""
        if low < high:
            interval = f" (95% interval {children(low, 2)} to {children(high, 2)})"
        return (
            f"{'saves' if cost < 0 else 'adds'} {money(plan, abs(cost))} and averts "
            f"{children(deaths)} deaths{interval}"
        )

    return [
        f"In {period(plan)} the plan {does(plan.yearly)}.",
        f"Each year at full scale, and at the prices of {plan.years[0]}, it "
        f"{does(plan.full_scale)}.",
    ]


def _forced(plan: Plan) -> list[str]:
    every, said = steps(plan.parameters), []
    for way, setting in CHOICES.items():
        if labels := [f"“{every[key].label}”" for key in plan.parameters[setting]]:
            said.append(f"{listed(labels)} {'are' if labels[1:] else 'is'} forced {way}")
    return [f"{', and '.join(said)}, so the steps can differ from pedtb ladder’s."] if said else []


def _threshold(plan: Plan) -> list[str]:
    if plan.threshold is None or plan.wtp is None:
        return ["No threshold is known, so steps are taken in order as far as the money goes."]
    sentences = [_verdict(plan, plan.threshold, plan.wtp)]
    icers = enumerate(plan.spending.icers, 1)
    if close := [number for number, icer in icers if advice.is_close(icer, plan.wtp)]:
        sentences.append(f"For {advice.step_numbers(close)} it is a close call.")
    low = known_thresholds(plan.parameters).get(HEALTH_BUDGET, np.inf) * plan.rate
    if low < plan.wtp:
        worth = plan.spending.is_worth(low)
        if beyond := [step + 1 for step in plan.spending.taken if not worth[step]]:
            sentences += [_verdict(plan, HEALTH_BUDGET, low), advice.needs_new_money(beyond)]
    return sentences


def _verdict(plan: Plan, threshold: str, wtp: float) -> str:
    numbers = (np.flatnonzero(plan.spending.is_worth(wtp)) + 1).tolist()
    at = advice.at(threshold, wtp, plan.parameters["plan.currency"], plan.rate)
    return f"At {at}, {advice.verdict(numbers, len(plan.ladder.keys))}."


def _limits(plan: Plan) -> list[str]:
    sentences, spending = [], plan.spending
    for key, limit in plan.limits.items():
        span = "a year" if key == YEARLY else f"for {period(plan)}"
        budget, left = f"budget of {_with_dollars(plan, limit)} {span}", limit - plan.spent(key)
        if left > 1e-6 * max(limit, 1):
            saving = ", counting what the plan saves" if left > limit else ""
            sentences.append(f"Of the {budget}, {money(plan, left)} is left{saving}.")
        else:
            sentences.append(f"The {budget} is all spent.")
    sentences += advice.passed_over(spending)
    if spending.runs_out_in in spending.taken:
        # Among regions, later steps may have been paid for elsewhere.
        how = (
            "The last of the money goes to"
            if spending.shares.shape[1] > 1
            else "The money runs out in"
        )
        sentences.append(f"{how} step {spending.runs_out_in + 1}.")
    elif spending.runs_out_in is not None:
        sentences.append(f"The money is too little to start step {spending.runs_out_in + 1}.")
    elif plan.limits:
        why = "worth its cost" if spending.wanted < len(plan.ladder.keys) else "on the ladder"
        sentences.append(f"No further step is {why}.")
    return sentences


def _some(names: list[str] | Array) -> str:
    others = len(names) - _NAMED
    return listed([*names[:_NAMED], *([f"{others:,} more"] if others > 0 else [])])


def _where(plan: Plan) -> list[str]:
    if not (regions := plan.regions):
        return []
    share = regions.shares.sum()
    sentences = [
        f"The plan is for the regions listed, which notify {percent(share)} of the country’s "
        "adults with TB; the order of its steps is the country’s."
    ]
    spending = plan.spending
    if (without := ~spending.kept[spending.taken].all(axis=0)).any():
        dear = "" if plan.wtp is None else ", or is not worth its cost"
        sentences.append(
            f"A step is left out where it would do no net good{dear}. At least one is left out in "
            f"{_some(np.array(regions.names)[without])}."
        )
    if spending.runs_out_in in spending.taken and len(regions.names) > 1:
        table = tables.regions(plan)
        first = table.loc[table["last_step_share"] > 0, "region"].tolist()
        sentences.append(
            f"Step {spending.runs_out_in + 1} goes first where it costs least per DALY: "
            f"{_some(first)}."
        )
    return sentences


def cautions(plan: Plan) -> list[str]:
    """What a reader must know before relying on the figures, the most important first."""
    parameters = plan.parameters
    return [
        *filter(None, [parameters["notice"]]),
        *_harm(plan),
        *_doubts(plan),
        *_overspent(plan),
        *_next_to_nothing(plan),
        *_prices(plan),
        *_regions(plan),
        *_reach(plan),
        *parameters["cautions"],
    ]


def _harm(plan: Plan) -> list[str]:
    screening = [entry for entry in plan.ledger if entry.service != USUAL_CARE]
    treated, wrong = (
        float(sum_of(plan.yearly.added, counts_of(entries, TREATMENT_COURSES)).sum())
        for entries in (screening, [e for e in screening if e.item.kind is Kind.WRONG_TREATMENT])
    )
    if wrong < 1 or treated <= wrong:
        return []
    overall = (
        f"Of the {children(treated)} more children whom screening would put on TB "
        f"treatment in {period(plan)}, about {percent(wrong / treated, 2)} would not "
        "have TB. The targets for notifications count them."
    )
    with_tb = plan.ladder.treated_with_tb()
    if worst := [n + 1 for n in plan.spending.taken if with_tb[n] < advice.NEARLY_ALL_WRONG]:
        overall += f" In {advice.step_numbers(worst)}, fewer than one in five would have it."
    return [overall]


def _doubts(plan: Plan) -> list[str]:
    said = caveats.doubts(plan.parameters)
    return [f"For the whole country, {lowered(each)}" if plan.regions else each for each in said]


def _overspent(plan: Plan) -> list[str]:
    yearly = plan.yearly.costs.sum(["step", "item", "region"]).to_series()
    over = yearly[yearly > _OVER * plan.limits.get(YEARLY, np.inf)]
    if over.empty:
        return []
    return [
        f"The cost passes the yearly budget in {listed(list(map(str, over.index)))}, and reaches "
        f"{money(plan, over.max())}. That budget is for a settled year, without inflation and with "
        "one-off costs spread. To limit what is paid out, give a budget for the period."
    ]


def _prices(plan: Plan) -> list[str]:
    in_budget = plan.full_scale.amounts.any(["step", "region"]).values
    names = {price.name for line in compress(plan.lines, in_budget) for price, _ in line.prices}
    origins = plan.parameters.remembered(price_origins, lambda: price_origins(plan.parameters))
    sentences = []
    if estimated := names - set(origins.get("own", ())):
        some = "All" if estimated == names else f"{len(estimated)} of the"
        guessed = not estimated.isdisjoint(origins.get("placeholder", ()))
        sentences.append(
            f"{some} {len(names)} prices in the budget are estimates"
            f"{' from a placeholder for GDP' if guessed else ''}, in US dollars of about 2020, and "
            "not the programme’s own. Replace them before submitting."
        )
    if names and not in_budget[len(plan.lines) :].any():
        sentences.append("The budget has no line for training, supervision or equipment.")
    return [" ".join(sentences)] if sentences else []


def _next_to_nothing(plan: Plan) -> list[str]:
    """A formula that has lost its cell gives 0, and a spreadsheet makes 500 of `500.000`."""
    parameters, sentences = plan.parameters, []
    names = dict.fromkeys(price.name for line in plan.lines for price, _ in line.prices)
    if free := [f"“{parameters.label(name)}”" for name in names if parameters[name] == 0]:
        sentences.append(f"The budget has a price of 0 for {listed(free)}. Check that it is meant.")
    for key, amount in plan.fixed_prices.items():
        if 0 < amount / plan.rate < _LEAST_OWN_COST:
            sentences.append(
                f"“{parameters.label(key)}” is only {_with_dollars(plan, amount)}. Check that it "
                "has its thousands."
            )
    return sentences


def _reach(plan: Plan) -> list[str]:
    ages = set(plan.ladder.strategy_of(plan.spending.taken).sick_ages)
    aims = plan.parameters.select("sick_children.screens") if ages else []
    if not any(aim.basis == "assumed" and ages & set(aim.stratum.ages) for aim in aims):
        return []
    return [
        "The number of sick children to screen is assumed, and the cost and the yield of that "
        "screening follow it. Check it against clinic attendance."
    ]


def _regions(plan: Plan) -> list[str]:
    if not (regions := plan.regions):
        return []
    names, sentences = np.array(regions.names), []
    if regions.shares.sum() > 1 + _WHOLE:
        sentences.append(
            "The regions notify more adults than the country does. Check that no row is a total, "
            "and that the country’s counts are for the same year."
        )
    if (inferred := np.isnan(regions.given("children", np.nan))).any():
        whose = "any region" if inferred.all() else _some(names[inferred])
        sentences.append(
            f"No child population is given for {whose}, so it is taken to follow adult "
            "notifications, which understates it where few are notified."
        )
    if regions.above_estimate.any():
        sentences.append(
            f"More children are notified than are estimated to fall ill in "
            f"{_some(names[regions.above_estimate])}, as at a referral centre, which leaves "
            "few for the model to find there."
        )
    if (idle := ((plan.offer.regional_icers == np.inf) & (plan.spending.shares > 0)).any(0)).any():
        sentences.append(
            f"A step that is forced in would do no net good in {_some(names[idle])}. The plan "
            "takes it there all the same."
        )
    if regions.too_small.any():
        sentences.append(
            f"Few cases are expected in {_some(names[regions.too_small])}, so the country’s share "
            "of cases found is used there."
        )
    return sentences


def basis(plan: Plan) -> str:
    """How the figures were made."""
    parameters, years = plan.parameters, plan.parameters["plan.scale_up"]
    span = "1 year" if years == 1 else f"{years:g} years"
    ramp = f"rises evenly over {span}" if years else "is full at once"
    currency = parameters["plan.currency"]
    rate = "" if plan.rate == 1 else f", at {plan.rate:,g} {currency} to the US dollar"
    inflation = parameters["plan.inflation"]
    prices = f"rise by {percent(inflation)} a year" if inflation else "are constant"
    dated = "published.year" in parameters and not plan.regions
    year = f" of {parameters['published.year']:.0f}" if dated else ""
    return (
        f"Coverage {ramp}. Prices {prices}{rate}. A target is its baseline{year}, held level, plus "
        f"the modelled change. {advice.basis(plan.ladder)}"
    )


def notes(plan: Plan, caption: str) -> list[str]:
    """The paragraphs that follow a table in a terminal."""
    warnings = (f"- {caution}" for caution in cautions(plan))
    return list(
        filter(None, [caption, *_columns_read(plan), *summary(plan), basis(plan), *warnings])
    )


def _columns_read(plan: Plan) -> list[str]:
    """The columns of a table of regions that were known only by their words."""
    guessed = plan.regions.table.guessed if plan.regions else {}
    read = [f"'{own}' as “{lowered(HEADERS[name])}”" for name, own in guessed.items()]
    return [f"In the table of regions, pedtb read {listed(read)}."] if read else []
