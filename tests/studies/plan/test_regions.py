"""Regions, against the nation and against each region run as a country of its own."""

import numpy as np
import pandas as pd
import pytest

import ode_model
from ode_model import InputError, PedtbWarning
from ode_model.files.examples import EXAMPLES
from ode_model.inputs.region_table import MAX_REGIONS, read_regions

HEADER = "region,notified_all_ages,notified"
EVERYONE, CHILDREN = 367250, 36079  # Nigeria's notifications


def planned(parameters, regions=None, **terms):
    return ode_model.plan(parameters, regions=regions, **{"draws": 0, "years": 2, **terms})


@pytest.fixture(scope="module")
def example(three_steps):
    training = {"step": "sick_under_5", "one_off": 1e6}
    parameters = three_steps.set({"cost_lines.training": training})
    return planned(parameters, EXAMPLES / "plan/regions.csv", budget=3e6)


def test_equal_regions_give_the_national_plan(three_steps, write):
    rows = "".join(f"\nPart {n},{(EVERYONE + n) // 7},{(CHILDREN + n) // 7}" for n in range(7))
    terms = {"draws": 40, "total": 5e6, "wtp": 5000}
    split, whole = (planned(three_steps, r, **terms) for r in (write("r.csv", HEADER + rows), None))
    assert 0 < whole.steps["share"].iloc[-1] < 1
    for name in ("steps", "targets", "supplies", "budget"):
        ours, theirs = (each.table(name).select_dtypes("number") for each in (split, whole))
        pd.testing.assert_frame_equal(ours, theirs, rtol=1e-3, atol=0.01)


def test_regions_add_up_to_the_plan(example):
    for name, keys, values in (
        ("targets", ["indicator", "year"], ["value", "added"]),
        ("supplies", ["item", "ages", "year"], ["added", "in_all"]),
        ("budget", ["step", "item", "year"], ["quantity", "cost"]),
    ):
        parts = example.table(name, by_region=True)
        sums, whole = (t.groupby(keys)[values].sum() for t in (parts, example.table(name)))
        pd.testing.assert_frame_equal(sums, whole)
    for column in ("added_cost", "deaths_averted", "period_cost"):
        assert example.regions[column].sum() == pytest.approx(example.steps[column].sum())
    assert example.regions["added_cost"].sum() == pytest.approx(3e6)
    assert example.budget.query("item == 'training, one-off'")["cost"].sum() == pytest.approx(1e6)


def test_the_last_step_goes_first_where_it_costs_least_per_daly(example):
    table = example.regions
    assert table["last_step_icer"].is_monotonic_increasing
    assert table["last_step_share"].is_monotonic_decreasing
    assert table["last_step_share"].between(0, 1, inclusive="neither").sum() == 1
    assert table["last_step_share"].iloc[-1] == 0
    assert f"where it costs least per DALY: {table['region'][0]}" in example.summary[-1]


def test_baselines_are_the_regions_own(example):
    baselines = example.table("targets", by_region=True).query("year == 'baseline'")
    notified = baselines.set_index(["region", "indicator"])["value"]
    assert list(notified["Capital"][["notified_0_4", "notified_5_14"]]) == [1700, 3900]
    assert notified["Lakeside", "notified_0_4"] == pytest.approx(2100 * 8963 / CHILDREN)


def test_a_region_is_the_country_with_that_regions_values(three_steps, write):
    extra = "notified_under_5,children,children_with_hiv,children_on_art,contacts_under_5"
    rows = f"{HEADER},{extra},prevention_under_5\nOwn,21000,1000,400,4e6,20000,15000,9000,1800"
    plan = planned(three_steps, write("r.csv", rows + "\nOther,5000,900"), wtp=1e5)
    share = 20000 / (EVERYONE - CHILDREN)
    cases = share * three_steps["infection.child_incidence"] * 94553712 / 1e5
    twin = three_steps.set(
        {
            "population.births": three_steps["population.births"] * 4e6 / 94553712,
            "population.hiv_at_birth": 20000 / 4e6,
            "art.coverage": 0.75,
            "infection.child_incidence": cases / 40,
            "notification.at_incidence": cases / 40,
            "disease.notified.age 0-4": 400 / (cases * 21383 / 59000),
            "disease.notified.age 5-14": 600 / (cases * 37617 / 59000),
            "infection.exposed_share": 9000 * 0.5 / (4e6 * 33526624 / 94553712),
            "coverage.status_quo_contacts.age 0-4": 0.2,
        }
    )
    ladder, own = ode_model.ladder(twin, draws=0), plan.regions.set_index("region").loc["Own"]
    assert own["estimated_cases"] == pytest.approx(cases)
    assert own["deaths_averted"] == pytest.approx(ladder["deaths_averted"].sum())
    assert own["added_cost"] == pytest.approx(ladder["added_cost"].sum(), rel=0.003)
    assert any("No child population is given for Other," in each for each in plan.cautions)


def test_odd_regions_are_planned_with_a_caution(three_steps, write):
    rows = "\nEmpty,0,0\nTiny,100,0\nTwin,100,30\nReferral,10000,4000\nHuge,900000,50000"
    plan = planned(three_steps, write("r.csv", HEADER + rows))
    table, said = plan.regions.set_index("region"), " ".join(plan.cautions)
    assert table.loc["Empty", "added_cost"] == pytest.approx(0, abs=0.01)
    # Too few cases are expected in either for its own notifications to count.
    assert table.loc["Tiny", "last_step_icer"] == pytest.approx(table.loc["Twin", "last_step_icer"])
    assert "Few cases are expected in Empty, Tiny and Twin" in said
    assert "estimated to fall ill in Referral, as at a referral centre" in said
    assert "notify more adults than the country does" in said


def test_a_population_in_thousands_is_refused(three_steps, write):
    with pytest.raises(InputError, match=r"North.*not in thousands"):
        planned(three_steps, write("r.csv", f"{HEADER},children\nNorth,20000,1000,4000"))


def test_bihar_is_read_as_it_is_saved(shared, pedtb):
    flags = ["--draws", 0, "--years", 1, "--wtp", 600, "--show", "regions", "--format", "csv"]
    finished = pedtb("plan", "india", "--regions", shared / "data/bihar_districts_2018.csv", *flags)
    assert len(finished.table) == 38
    assert finished.table.set_index("region").loc["Patna", "notified"] == 3220
    assert "'Paediatric TB patients notified' as “children notified”" in " ".join(
        finished.err.split()
    )


def test_a_programmes_own_headers_and_totals(write):
    text = (
        "State,District,Total TB patients notified,Paediatric TB patients notified,% paediatric "
        "notified\nEast,Hill,100,10,10\nEast,Vale,200,30,15\nWest,Hill,50,5,10\nTotal,,350,45,13"
    )
    with pytest.warns(PedtbWarning) as warned:
        table = read_regions(write("r.csv", text))
    assert table.names == ["Hill, East", "Vale", "Hill, West"]
    np.testing.assert_equal(
        table.counts, {"notified_all_ages": [100, 200, 50], "notified": [10, 30, 5]}
    )
    assert "not used: % paediatric notified" in str(warned[0].message)
    assert "left out row 5, as a total of the others ('Total')" in str(warned[1].message)


def test_any_header_can_be_named(write):
    columns = {"region": "Zila", "notified_all_ages": "Sab", "notified": "Bachche"}
    table = read_regions(write("r.csv", "Zila,Sab,Bachche\nGaya,50,5"), columns)
    assert (table.names, table.counts["notified"]) == (["Gaya"], [5])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"{HEADER}\nA,10,1\nB,10,1\na,30,2", "line 4, column 'region': a is in row 2 too"),
        (f"{HEADER}\nA,10,11", "line 2, column 'notified': '11' is more than its 'notified_all"),
        (f"{HEADER}\nA,10,few", "line 2, column 'notified': 'few' is not a number"),
        (f"{HEADER}\nA,10,", "the value is missing"),
        (f"{HEADER}\nA,10,-1", "0 or more"),
        (f"{HEADER}\nA,100,8%", "is a share. Give a count"),
        (f"{HEADER},notified_under_5,notified_5_14\nA,90,30,5,5", "not the sum of its two age"),
        (f"{HEADER},children_on_art\nA,90,30,5", "needs 'Children with HIV'"),
        ("region,notified\nA,10", "'Notified, all ages' is missing.*columns="),
        ("region,total notified 2023,total notified 2024,notified\nA,9,9,1", "could be 'total"),
        (
            HEADER + "".join(f"\n{n}x,9,1" for n in range(MAX_REGIONS + 1)),
            "over the limit of 2,000",
        ),
    ],
    ids=lambda text: text[-24:],
)
def test_a_bad_table_is_refused(write, text, message):
    with pytest.raises(InputError, match=message):
        read_regions(write("r.csv", text))
