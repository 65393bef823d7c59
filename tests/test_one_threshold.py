"""Every command judges by the same threshold: `wtp`, the file's, GDP, or the health budget's."""

import warnings

import numpy as np
import pytest

import ode_model
from ode_model import PedtbWarning, economics
from ode_model.report import figures
from ode_model.report.manuscript.charts import annual_risk
from ode_model.studies.appraisal.appraisal import appraise
from ode_model.studies.ladder.ladder import climb

# Of these strategies, the status quo is best at $100, and routine screening at GDP per capita.
FEW = {"compare": ["contacts", "routine_2"]}
OWN = {
    "dollars": {"plan.threshold": 100},
    "shillings": {"plan.currency": "KES", "plan.exchange_rate": 130, "plan.threshold": 13_000},
}
UNKNOWN_GDP = {"economics.gdp_per_capita": {"value": 900, "source": "placeholder"}}
SMALL_SEARCH = {"search.ages": [2]}


@pytest.fixture(scope="module", params=OWN)
def chosen(request, known):
    return known.set(FEW | OWN[request.param])


@pytest.fixture(scope="module")
def kenya():
    """With three steps, of which only the first costs less than $100 per DALY."""
    country = ode_model.load("kenya")
    kept = {"short_regimen", "contacts_under_5", "sick_under_5"}
    edits = {f"steps.{key}": None for key in country.names("steps") if key not in kept}
    edits |= {f"scenarios.{key}": None for key in country.names("scenarios")[1:]}
    return country.set(edits | OWN["shillings"])


def thresholds_of_the_studies(parameters, **given):
    axes = {"x": "visit.cost", "y": "coverage.routine", "x_values": [1, 2], "y_values": [0.5, 1]}
    search = ode_model.optimise(parameters.set(SMALL_SEARCH), draws=0, scenarios=False, **given)
    return {
        ode_model.one_way(parameters, **given).attrs["wtp"],
        ode_model.two_way(parameters, **axes, **given).attrs["wtp"],
        ode_model.threshold(parameters, "visit.cost", [1, 2], **given).attrs["wtp"],
        ode_model.sobol(parameters, samples=64, **given).attrs["wtp"],
        search.wtp,
    }


def best_at(result, wtp):
    loss = result["cost"] + wtp * result["dalys"]
    return (loss.mean("draw") if "draw" in loss.dims else loss).idxmin("strategy").item()


def test_every_study_takes_the_files_threshold(chosen):
    assert thresholds_of_the_studies(chosen) == {100}


def test_a_threshold_that_is_given_comes_before_the_files(known):
    assert thresholds_of_the_studies(known.set(FEW | OWN["shillings"]), wtp=250) == {250}


def test_a_result_records_its_threshold_only_if_that_is_not_gdp(known, chosen):
    assert "ruling_threshold" not in ode_model.run(known.set(FEW), solver="exact").attrs
    assert ode_model.run(chosen, solver="exact").attrs["ruling_threshold"] == 100


def test_if_no_step_is_worth_its_cost_the_report_follows_the_first_of_any_size(kenya):
    # A price on 3HP leaves it first, and not worth it, but it averts under 1% of what all do.
    line = {"step": "short_regimen", "yearly": 9.2e4}
    found = appraise(kenya.set({"cost_lines.own": line}), wtp=1, draws=50)
    assert (found.best, found.ladder.keys[0]) == ("status_quo", "short_regimen")
    assert found.focus == found.rungs[2]


def test_the_report_opens_with_the_steps_that_are_worth_the_files_threshold(kenya, tmp_path):
    ode_model.write_report(kenya, tmp_path / "report.html", draws=20)
    page = (tmp_path / "report.html").read_text("utf-8")
    assert "<p>Take this step:</p>\n<ol><li>Switch preventive treatment to 3HP</li></ol>" in page


def test_a_paper_has_the_rungs_unless_its_file_lists_what_to_compare(kenya):
    found = appraise(kenya, draws=20, only_listed=True)
    assert set(found.rungs) <= {each.name for each in found.strategies}
    listed = appraise(kenya.set({"compare": "contacts"}), draws=20, only_listed=True)
    assert [each.name for each in listed.strategies] == ["status_quo", "contacts"]


def test_compare_judges_at_one_and_three_times_gdp(known):
    sets = [
        known.set(FEW | {"economics.gdp_per_capita": gdp, "title": f"At {gdp}"})
        for gdp in (2000, 6000)
    ]
    found, result = ode_model.compare(sets), ode_model.run(sets[0], solver="exact")
    assert list(found["best_at_3_gdp"]) == [best_at(result, 6000), best_at(result, 18_000)]
    assert found["best_at_3_gdp"][0] == found["best_at_gdp"][1] != "status_quo"


def test_without_gdp_the_health_budget_comes_before_a_placeholder(known):
    parameters = known.set(FEW | UNKNOWN_GDP | {"economics.threshold": 320})
    assert thresholds_of_the_studies(parameters) == {320}
    sample = ode_model.psa(parameters, 20)
    assert economics.mean_frontier(sample).attrs["thresholds"] == [320]


def test_a_real_gdp_beside_prices_from_a_placeholder_is_not_used_silently():
    edits = {"economics.threshold": None, "steps": None, "compare": "contacts_under_5"}
    with warnings.catch_warnings(action="ignore"):  # that editing GDP changes no price
        parameters = ode_model.load("afghanistan", {**edits, "economics.gdp_per_capita": 400})
    with pytest.warns(PedtbWarning, match=r"\(\$400 per DALY averted\), but the prices"):
        assert ode_model.threshold(parameters, "visit.cost", [1, 2]).attrs["wtp"] == 400


def test_every_verdict_is_the_same(chosen):
    base = ode_model.run(chosen, solver="exact")
    assert best_at(base, 100) == "status_quo" != best_at(base, 6414)
    scenarios = ode_model.structural(chosen)
    side_by_side = ode_model.compare([chosen, chosen.set({"plan.threshold": None})])
    assert {
        ode_model.ladder(chosen, draws=0).attrs["best"]["wtp"],
        ode_model.scenario_winners(scenarios)["best"][0],
        ode_model.scenario_winners(scenarios, budget=1e12)["best"][0],
        ode_model.optimise(chosen.set(SMALL_SEARCH), budget=1e12, draws=0, scenarios=False).best,
        side_by_side["best_at_wtp"].item(0),
    } == {"status_quo"}
    np.testing.assert_array_equal(side_by_side["wtp"], [100, np.nan])
    marks = {text.get_text(): text.xy[0] for text in figures.structural(scenarios).axes[1].texts}
    assert marks["Chosen value"] == 100


def test_the_commands_that_take_no_threshold_say_the_same(pedtb, chosen):
    ode_model.save(chosen, "own.yaml")
    said = "At the chosen value ($100), the best is Status quo."
    assert said in pedtb("run", "own.yaml", "--solver", "exact").out
    assert said in pedtb("psa", "own.yaml", "--draws", 20, "--out", "own.nc").out
    assert "At $100, the best is Status quo." in pedtb("cea", "own.nc").out
    assert "At $100" not in pedtb("cea", "own.nc", "--wtp", 250).out
    rows = [" ".join(line.split()) for line in pedtb("compare", *["own.yaml"] * 2).out.splitlines()]
    assert "Best at the chosen one Status quo Status quo" in rows


def test_a_psa_keeps_its_pair_of_thresholds_and_is_judged_at_the_files_too(chosen, tmp_path):
    sample = ode_model.psa(chosen, 20)
    assert sample.attrs["thresholds"] == [6414, 19242]
    earlier = sample.copy()
    del earlier.attrs["ruling_threshold"]
    earlier.to_netcdf(tmp_path / "earlier.nc", engine="h5netcdf")
    for result in (sample, ode_model.open_psa(tmp_path / "earlier.nc")):
        assert economics.acceptability(result).attrs["thresholds"] == [100, 6414, 19242]


def test_a_saved_psa_does_not_bring_its_threshold_to_another_file(known):
    sample = ode_model.psa(known.set(FEW | OWN["dollars"]), 20)
    ladder = climb(known.set(FEW), saved=sample)
    reused = ladder.sample.psa(ladder.strategies)
    assert economics.mean_frontier(reused).attrs["thresholds"] == [6414, 19242]


def test_a_countrys_studies_are_of_the_step_that_is_advised(kenya):
    steps = ode_model.ladder(kenya)
    assert (steps["icer"] < 100).tolist() == [True, False, False]
    assert steps["worth_at_gdp"].all()
    assert {
        steps.attrs["best"]["wtp"],
        ode_model.one_way(kenya).attrs["strategy"],
        ode_model.rollout(kenya, years=1).attrs["strategy"],
    } == {steps["strategy"][0]}


def test_the_report_and_the_paper_are_of_that_step_too(kenya):
    found = appraise(kenya, draws=20)
    assert (found.wtp, found.judged_at, found.tornado.attrs["wtp"]) == (100, 100, 100)
    assert {found.best, found.focus, found.pair[1].name} == {found.rungs[1]}


def test_a_papers_comparison_is_read_off_its_own_ladder(kenya):
    usual, own = (ode_model.ladder(kenya, draws=draws)["icer"][2] for draws in (None, 20))
    found = appraise(kenya, wtp=(usual + own) / 2, draws=20)
    assert found.pair[1].name == found.rungs[3 if own < usual else 2]


def test_the_report_and_the_paper_mark_the_health_budget_where_gdp_is_unknown(known):
    found = appraise(known.set(FEW | UNKNOWN_GDP | {"economics.threshold": 320}), draws=20)
    assert found.curves.attrs["thresholds"] == [320]
    assert "at $320 per DALY" in annual_risk(found.parameters).caption


def test_the_annual_risk_is_drawn_at_three_times_gdp_unless_a_threshold_is_chosen(known):
    assert "at $19,242 per DALY" in annual_risk(known.set(FEW)).caption
    assert "at $100 per DALY" in annual_risk(known.set(FEW | OWN["dollars"])).caption
