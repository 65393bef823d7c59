"""Steps, the packages that they make, and the screening of sick children."""

from itertools import combinations

import numpy as np
import pytest

import ode_model
from ode_model import InputError
from ode_model.model.steps import MAX_STEPS, steps
from ode_model.model.strategies import entwined, package, strategy


@pytest.fixture(scope="module")
def kenya():
    return ode_model.load("kenya")


def test_a_package_joins_its_steps_ages_in_any_order(kenya):
    whole = {"contact_coverage": "contacts", "sick_ages": "0-14", "regimen": "3HP"}
    name = "sick_5_14 + contacts_under_5+short_regimen+sick_under_5+contacts_5_14"
    assert strategy(kenya, name) == strategy(kenya.set({"strategies.whole": whole}), "whole")
    assert package(kenya, ["contacts_5_14", "contacts_under_5"]).name == "contacts"


def test_a_package_builds_on_todays_care(kenya):
    today = kenya.set({"strategies.status_quo.routine_ages": 7})
    assert strategy(today, "sick_5_14+routine_2").routine_ages == (2, 7)


def test_a_strategy_keeps_a_name_that_it_shares_with_another_step(kenya):
    changed = kenya.set({"strategies.hiv_clinic.clinic_months": 12})
    step = package(changed, ["hiv_clinic"])
    assert strategy(changed, "hiv_clinic").clinic_months == (12,)
    assert strategy(changed, step.name) == strategy(kenya, "hiv_clinic")


@pytest.mark.parametrize(
    "command",
    [
        "run --set compare=[{}]",
        "psa --draws 3 --set compare=[{}]",
        "one-way --strategy {}",
        "rollout --years 1 --strategy {}",
        "sobol --samples 8 --strategy {}",
        "threshold --parameter visit.cost --strategy status_quo --strategy {}",
    ],
)
def test_every_command_takes_a_package(pedtb, command):
    first, *rest = command.format("short_regimen+sick_under_5").split()
    assert pedtb(first, "kenya", *rest).status == 0
    first, *rest = command.format("short_regimen+sick_under_6").split()
    assert (
        "no step 'sick_under_6'. Did you mean 'sick_under_5'?" in pedtb(first, "kenya", *rest).error
    )


def test_a_step_of_ones_own_takes_its_place(write):
    mine = "extends: nigeria\nsteps:\n  measles: {routine_months: 9, routine_hiv_only: true}"
    usual = "".join(f"\n  routine_{age}: null" for age in range(6))
    steps = ode_model.ladder(write("mine.yaml", mine + usual), draws=0).set_index("key")
    assert steps.loc["measles", "action"] == "Screen children with HIV routinely at 9 months"
    assert 1 < steps.loc["measles", "step"] < len(steps)
    assert steps["icer"].is_monotonic_increasing


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("steps.x: {label: X}", "line 2: steps.x: adds nothing to today's care"),
        ("steps.x: {regimen: standard}", "steps.x: adds nothing"),
        ("steps.x: {contact_ages: 2}", "adds nothing without contact_coverage"),
        (
            "steps.x: {regimen: 3HR}",
            "line 2: steps.x: differs from the step short_regimen in regimen",
        ),
        (
            "steps.x: {contact_coverage: 95%}",
            "differs from the step contacts_under_5 in contact_cov",
        ),
        (
            "steps.x: {routine_ages: 9, routine_algorithm: routine_igra}",
            "routine_0 in routine_algorithm.*'one_of: routine'",
        ),
        ("steps.x: {regimen: 4R}", "'4R' is not defined"),
        ("steps.x: {cost: 5}", "unknown key"),
        ("steps.a+b: {sick_ages: 2}", "hold a '\\+'"),
        ("compare: [routine_1+routine_2]", "line 2: compare: .*are alternatives"),
        ("cost_lines.a: {step: sick, yearly: 1}", "'sick' is not defined"),
        ("sick_children.screens: -1", "-1 is out of range"),
        ("sick_children.tb_ratio: -1", "-1 is out of range"),
        ("sick_children.screens: null", "sick_ages: needs sick_children.screens"),
        ("algorithms.sick_child: null", "sick_ages: there is no algorithm 'sick_child'"),
        (
            "\n".join(f"steps.s{i}: {{routine_months: {i}}}" for i in range(MAX_STEPS - 11)),
            f"has {MAX_STEPS + 1} steps, over the limit of {MAX_STEPS}",
        ),
    ],
)
def test_bad_steps(write, text, message):
    with pytest.raises(InputError, match=message):
        ode_model.load(write("bad.yaml", f"extends: kenya\n{text}"))


def test_alternatives_may_set_the_same_thing(kenya):
    both = {"steps.x": {"regimen": "3HR", "one_of": "r"}, "steps.short_regimen.one_of": "r"}
    keys = set(ode_model.ladder(kenya.set(both), draws=0)["key"])
    assert keys & {"x", "short_regimen"} == {"short_regimen"}


@pytest.mark.parametrize("seed", range(3))
def test_with_a_ratio_of_1_screening_the_sick_is_routine_screening_as_a_rate(known, seed):
    rng = np.random.default_rng(seed)
    rate, ages = rng.uniform(), rng.choice(15, 4, replace=False).tolist()
    both = {
        "sick_children.screens": rate,
        "screening.sick_children": "routine",
        "strategies": {
            "a": {"sick_ages": ages},
            "b": {"routine_ages": ages, "routine_coverage": rate},
        },
        "compare": ["a", "b"],
    }
    result = ode_model.run(known.set(both), solver="exact")
    for name in ("cost", "dalys_averted", "screened", "wrongly_treated", "prevention_courses"):
        assert result[name].item(1) == pytest.approx(result[name].item(2), rel=1e-10)


def test_the_ratio_multiplies_the_screens_of_children_with_undiagnosed_tb_alone(known):
    edits = {
        "sick_children": {"screens": 0.3, "tb_ratio": 5},
        "algorithms.sick_child": "nothing",
        "strategies.a.sick_ages": "0-14",
        "compare": "a",
    }
    five, one = (
        ode_model.run(known.set(edits | more), solver="exact").isel(strategy=1)
        for more in ({}, {"sick_children.tb_ratio": 1})
    )
    more_screens = (five["screened"] - one["screened"]).item()
    assert more_screens == pytest.approx(0.3 * 4 * one["undiagnosed"].item())


@pytest.mark.parametrize(("letter", "specificity"), [("a", 0.506), ("b", 0.308)])
def test_whos_algorithms_are_switched_in_with_one_line(kenya, write, letter, specificity):
    theirs = ode_model.load(write("who.yaml", f"extends: [kenya, who_algorithm_{letter}]"))
    usual, more = (
        ode_model.run(each.set({"compare": "sick_under_5"}))["added_wrongly_treated"].item(1)
        for each in (kenya, theirs)
    )
    xpert = kenya["tests.xpert.specificity"]
    assert more / usual == pytest.approx((1 - xpert * specificity) / (1 - xpert * 0.901), rel=0.01)


def test_which_steps_alter_how_anothers_screening_is_done():
    parameters = ode_model.load("kenya", {"steps.visit_test.clinic_algorithm": "contact"})
    every = steps(parameters)
    kept = [key for key in every if not key.startswith("routine")]
    found = {(a, b) for a, b in combinations(kept, 2) if entwined(parameters, every[a], every[b])}
    # Only tracing gives preventive treatment, until the clinic is given tracing's algorithm.
    assert found == {
        ("short_regimen", "contacts_under_5"),
        ("short_regimen", "contacts_5_14"),
        ("short_regimen", "visit_test"),
        ("hiv_clinic", "visit_test"),
    }
