import re
from copy import copy

import numpy as np
import openpyxl
import pytest

import ode_model
from ode_model.inputs.listing import price_origins
from ode_model.model.strategies import strategy
from ode_model.report import caveats, wording
from ode_model.report.document import findings
from ode_model.report.document.page import write_page
from ode_model.report.document.workbook import write_workbook
from ode_model.studies.appraisal.appraisal import appraise
from ode_model.studies.ladder.ladder import climb

MARKUP, FORMULA = "<script>alert(1)</script> $x^$ {{ 7 }}", "=1+1"


def description(parameters, name):
    return wording.description(parameters, strategy(parameters, name))


def altered(found, **analyses):
    """An appraisal in which these stand for what it would work out."""
    other = copy(found)
    vars(other).update(analyses)
    return other


@pytest.fixture(scope="module")
def found():
    overrides = {
        "strategies.contacts_routine_2": {"label": MARKUP},
        "strategies.contacts": {"label": FORMULA},
        "visit.cost": {"value": 5, "source": f"placeholder {MARKUP}"},
        "prevention.years": {"value": 0.5, "source": FORMULA},
    }
    return appraise(ode_model.load(overrides=overrides), wtp=None, draws=200, seed=1)


def test_the_page_is_self_contained_and_users_text_stays_text(found, tmp_path):
    write_page(found, tmp_path / "a.html")
    page = (tmp_path / "a.html").read_text("utf-8")
    assert "<script" not in page
    assert "the advice is “&lt;script&gt;alert(1)&lt;/script&gt; $x^$ {{ 7 }}”" in page
    assert {link[:5] for link in re.findall(r'src="([^"]*)', page)} == {"data:"}
    assert set(re.findall(r'href="#?([^"]*)', page)) <= set(re.findall(r'id="([^"]*)', page))
    assert f"is the best of the 14 strategies is {found.chance_best:.0%}" in page
    assert page.index("pedtb report south_africa") < page.index("Recommendation:")
    assert "placeholders, not local figures: Cost of a clinic visit" in page
    assert "are shares of all episodes, then at GDP per capita no step would be worth" in page
    assert "by formula" not in page
    assert page.count('class="flagged"') == 1


def test_the_chance_quoted_is_the_share_of_draws(found):
    sample = ode_model.psa(found.parameters, 200)
    benefit = -6414 * sample["dalys"] - sample["cost"]
    assert found.best == benefit.mean("draw").idxmax()
    assert found.chance_best == pytest.approx(
        (benefit.idxmax("strategy") == found.best).mean().item()
    )
    gains = (benefit.sel(strategy=found.focus) > benefit.sel(strategy="status_quo")).mean().item()
    regret = (benefit.max("strategy").mean() - benefit.mean("draw").max()).item()
    assert abs(gains - 0.5) > 0.05
    assert (found.chance_worthwhile, found.evpi) == pytest.approx((gains, regret))
    said = " ".join(findings.certainty(found))
    assert f"against the status quo, is {gains:.0%}." in said
    assert f"would be worth ${regret / 1e6:.3g}M a year" in said


def test_the_workbook_has_numbers_and_text_but_no_formulas(found, tmp_path):
    write_workbook(found, tmp_path / "a.xlsx")
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert {cell.data_type for cell in cells if cell.value == FORMULA} == {"s"}
    assert book["Strategies"]["B2"].value == pytest.approx(found.base["cost"].item(0), rel=1e-14)


def test_when_nothing_is_worth_its_cost(pedtb, tmp_path):
    assert pedtb("report", "--wtp", 10, "--draws", 50, "--set", "compare=routine_2").status == 0
    page = (tmp_path / "report.html").read_text("utf-8")
    assert "Recommendation: Keep the status quo" in page
    assert "At the chosen value ($10 per DALY), no step is worth its cost." in page
    assert "step 1, scaled up" in page


def test_the_later_sections_follow_the_files_focus(known):
    focus = {"strategy": "contacts_routine_1", "comparator": "contacts"}
    found = appraise(known.set({"focus": focus, "compare": "routine_2"}), draws=20)
    assert {key: found.tornado.attrs[key] for key in focus} == focus
    assert found.rollout.attrs["strategy"] == "contacts_routine_1"


def test_another_kind_of_file_is_refused(pedtb):
    assert "must end in .html or .xlsx" in pedtb("report", "--out", "a.pdf").error


def test_a_strategy_that_changes_nothing_neither_splits_the_chance_nor_takes_the_page(known):
    twin = {"coverage.status_quo_contacts": 0.75, "compare": ["contacts", "routine_2"]}
    found = appraise(known.set(twin), wtp=10, draws=20, seed=1)
    assert (found.best, found.focus, found.chance_best) == ("status_quo", "routine_2", 1)
    assert any("“Contacts” would change nothing" in c for c in findings.cautions(found))
    assert ode_model.one_way(known.set(twin), wtp=10).attrs["strategy"] == "routine_2"


def test_a_strategy_is_described_with_its_tests_and_regimen(found):
    changed = found.parameters.set(
        {"strategies.routine_2": {"regimen": "3HP", "routine_algorithm": "routine_igra"}}
    )
    assert description(changed, "routine_2").endswith(
        "Tests: Symptom screen, IGRA, Xpert, X-ray. Every child who is given preventive treatment "
        "gets 3HP (a 3-month course) in place of the standard regimen (a 6-month course)."
    )


@pytest.mark.parametrize(("steps", "ages"), [(1, [2]), (12, [2]), (4, [1, 2])])
def test_a_rate_is_given_with_the_share_of_children_that_it_reaches(known, steps, ages):
    rng = np.random.default_rng(1)
    years_there = rng.exponential(1 / steps, (steps * len(ages), 200_000)).sum(axis=0)
    reached = (rng.poisson(0.75 * years_there) > 0).mean()
    changed = known.set({"population.age_steps": steps, "strategies.routine_2.routine_ages": ages})
    said = description(changed, "routine_2")
    assert "a rate, of 0.75 screens per child-year" in said
    assert int(re.search(r"It reaches (\d+)% of children", said)[1]) == pytest.approx(
        100 * reached, abs=0.8
    )


def test_a_visit_is_given_with_its_month():
    kenya = ode_model.load("kenya", {"strategies.measles.routine_months": [9, 18]})
    assert "75% of children are screened once, at the age of 2½ years" in description(
        kenya, "routine_2"
    )
    assert "at the ages of 9 months and 18 months" in description(kenya, "measles")
    assert "every 6 months, between the ages of 6 months and 9½ years" in description(
        kenya, "hiv_clinic"
    )


@pytest.fixture(scope="module")
def nigeria():
    """With four steps, two scenarios, and thresholds that part the steps."""
    country = ode_model.load("nigeria")
    kept = {"short_regimen", "contacts_under_5", "sick_under_5", "contacts_5_14"}
    edits = {f"steps.{key}": None for key in country.names("steps") if key not in kept}
    tried = {"broad_symptom_screen", "long_disease"}
    edits |= {f"scenarios.{key}": None for key in country.names("scenarios") if key not in tried}
    edits |= {"economics.threshold": 100, "economics.gdp_per_capita": 1500, "compare": "contacts"}
    return appraise(country.set(edits), draws=200)


@pytest.fixture(scope="module")
def its_ladder(nigeria):
    return ode_model.ladder(nigeria.parameters, draws=200)


def test_a_countrys_page_opens_with_what_to_do(nigeria, its_ladder, tmp_path):
    write_page(nigeria, tmp_path / "a.html")
    page = (tmp_path / "a.html").read_text("utf-8")
    sick, last = (its_ladder.iloc[row] for row in (2, 3))
    in_order = [
        "<h2>Recommendation: Switch preventive treatment to 3HP, trace contacts under 5 and screen "
        "sick children under 5</h2>",
        "Together, steps 1 to 3 would avert",
        "of child TB deaths",
        "At the health-budget threshold ($100 per DALY), only step 1 is worth its cost.",
        "Costs are estimates by formula",
        "<h3>Trace contacts under 5</h3>",
        "from 46% to 90% of the children under 5",
        f"about {100 * sick['treated_with_tb']:.0f} have TB; for the others, the model counts only",
        f"<strong>${last['added_cost'] / 1e6:.3g}M</strong>",
        "<li>Not worth its cost at GDP per capita, $1,500.",
        f"Chance that it is worth it: {last['chance_at_gdp']:.0%}.",
        "The ladder has not compared raising BCG coverage",
        "Local figures to check first",
        "Broader symptom screen",
        "HIV results for too few",
    ]
    position = 0
    for words in in_order:
        assert words in page[position:]
        position = page.index(words, position)
    assert not re.search(r"Read this first|>nan<|to no gain|saves money to|\binf\b", page)
    assert len(findings.checks(nigeria)) == 3
    keys, icers = zip(*re.findall(r'data-step="(\w+)" data-icer="([^"]+)"', page), strict=True)
    assert (list(keys), list(map(float, icers))) == (list(its_ladder.key), list(its_ladder.icer))


def test_the_sentences_of_a_countrys_page_hold_the_figures_found(nigeria, its_ladder):
    def amounts(text):
        found = re.findall(r"\$([\d,.]*\d)(M?)", text)
        return [float(digits.replace(",", "")) * (1e6 if big else 1) for digits, big in found]

    _, mean, interval = findings.steps(nigeria)[2].figures[2]
    expected = list(its_ladder.loc[2, ["icer", "icer_low", "icer_high"]])
    assert amounts(f"{mean} {interval}") == pytest.approx(expected, rel=0.05)
    means = nigeria.summary.sel(statistic="mean")
    best, together = means.sel(strategy=nigeria.best), findings.recommendation(nigeria)[0]
    assert amounts(together) == pytest.approx([best["added_cost"].item()], rel=0.005)
    deaths, share = re.search(r"avert ([\d,]+) deaths a year \((\d+)%", together).groups()
    assert float(deaths.replace(",", "")) == pytest.approx(best["deaths_averted"].item(), rel=0.005)
    assert int(share) == round(100 * (best["tb_deaths_averted"] / means["tb_deaths"][0]).item())
    reaching = nigeria.checks.query("parameter == 'visit.contact_cost'")
    ((_, why),) = findings.checks(altered(nigeria, checks=reaching))
    *_, at_low, at_high = amounts(why)
    assert why.startswith("Taken as $23, but it may be $9.19 to $57.50.")
    assert at_low < at_high


def test_the_workbook_says_what_the_page_does(nigeria, its_ladder, tmp_path):
    write_workbook(nigeria, tmp_path / "a.xlsx")
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    rows = list(book["Summary"].values)
    assert dict(rows)["Step 4"].startswith("Trace contacts aged 5–14. Tracing goes from 26%")
    assert [item for item, _ in rows].count("Check") == 3
    assert any("HIV results for too few" in text for item, text in rows if item == "Caution")
    heading, *steps = book["Ladder"].values
    assert [row[heading.index("icer")] for row in steps] == pytest.approx(list(its_ladder["icer"]))
    assert {"Fit", "Scenarios", "To check"} < set(book.sheetnames)


def test_the_scenarios_are_ladders_on_the_same_sample(nigeria, its_ladder):
    costs = findings.scenario_costs(nigeria).set_index("Scenario")
    assert list(costs.loc["As given"]) == pytest.approx(list(its_ladder["icer"]), rel=1e-9)
    other = ode_model.ladder(nigeria.parameters.under("broad_symptom_screen"), draws=200)
    assert list(costs.loc["Broader symptom screen"]) == pytest.approx(
        list(other.set_index("key").loc[its_ladder["key"], "icer"]), rel=1e-9
    )


def test_a_scenario_is_named_only_if_it_changes_a_verdict(nigeria):
    costs = findings.scenario_costs(nigeria).set_index("Scenario")["Step 4"]
    dearest, runner_up = costs.nlargest(2)
    assert costs.idxmax() == "Broader symptom screen"
    assert findings.scenario_changes(altered(nigeria, thresholds={"gdp": 2 * dearest})) == []
    between = altered(nigeria, thresholds={"gdp": (dearest + runner_up) / 2})
    assert findings.scenario_changes(between) == [
        "If the symptom screen finds more cases but flags more healthy children, then at GDP per "
        "capita steps 1 to 3 would be worth their cost."
    ]


def test_data_that_could_move_every_step_are_doubted_at_the_top(nigeria):
    def doubts(times):
        return " ".join(caveats.deaths(nigeria.fit.assign(published=nigeria.fit["model"] * times)))

    assert not doubts(1 / 1.9)
    assert "every step is worse value" in doubts(1 / 2.1)
    assert "every step is better value" in doubts(2.1)
    found = altered(nigeria, ladder=climb(nigeria.parameters.set({"disease.notified": 2}), 0))
    said = " ".join(findings.recommendation(found))
    assert "Notifications imply that 95% of children with TB are" in said


def test_a_scenario_may_remove_a_step(nigeria):
    without = climb(nigeria.parameters.set({"steps.sick_under_5": None}), 0)
    absent = np.isnan(nigeria.ladder.icers_under(without))
    assert absent.tolist() == [key == "sick_under_5" for key in nigeria.ladder.keys]


def test_scenarios_are_not_credited_with_what_targets_changed(nigeria):
    (scenario, *_), matched = (
        nigeria.scenarios,
        climb(nigeria.parameters.set({"tests.assessment.cost": 900}), 0),
    )
    found = altered(
        nigeria, ladder=matched, unchanged=nigeria.ladder, scenarios={scenario: nigeria.ladder}
    )
    assert matched.best(found.wtp) != nigeria.ladder.best(found.wtp)
    assert not findings.scenario_changes(found)
    costs = findings.scenario_costs(found).set_index("Scenario")
    assert costs.loc["As given, without the targets"].equals(costs.loc[scenario.label])


def test_a_sentence_about_prices_holds_only_for_those_in_use(nigeria):
    country = nigeria.parameters
    prices = [name for names in price_origins(country).values() for name in names]
    one, every = (country.set(dict.fromkeys(names, 3)) for names in (prices[:1], prices))
    assert caveats.perspective(country).startswith("The prices are estimates of the health")
    assert "; 1 of them the user’s own" in caveats.perspective(one)
    assert caveats.perspective(every).startswith("The prices are the user’s own")
    assert [caveats.by_formula(each) for each in (country, one, every)] == [
        "Costs",
        "Some costs",
        "",
    ]
    assert "societal" in caveats.perspective(ode_model.load())


def test_a_placeholder_for_gdp_is_not_judged_by(tmp_path):
    parameters = ode_model.load("south_sudan", {"compare": ["contacts_under_5"]})
    ode_model.write_report(parameters, tmp_path / "a.html", draws=20)
    page = (tmp_path / "a.html").read_text("utf-8")
    assert "No firm recommendation: GDP per capita is unknown" in page
    assert "GDP per capita is a placeholder here" in page
    assert not re.search(
        "Recommendation:|[Ww]orth its cost at|per DALY, the best|Knowing every", page
    )


def test_without_hiv_the_report_neither_blames_clinics_nor_asks_about_hiv():
    edits = {"population.hiv_at_birth": 0, "compare": ["contacts_under_5", "hiv_clinic"]}
    found = appraise(ode_model.load("kenya", {**edits, "steps": None}), draws=300)
    assert findings.left_out(found) == []
    assert found.checks["parameter"][0] == "infection.child_incidence"
    assert not found.checks["evppi"].between(0, 1e-3, inclusive="neither").any()
    assert not {"infection.hiv_ratio", "art.coverage"} & set(found.checks["parameter"])


def test_a_kind_of_screening_is_left_out_only_in_favour_of_a_step(known):
    dear = known.set({"compare": ["contacts", "routine_5"], "start_up.routine": 1e12})
    found = appraise(dear.set({"coverage.routine": 0.01}), draws=20)
    (sentence,) = findings.left_out(found)
    assert sentence.startswith("Routine screening is not a step")


def test_detection_that_the_user_gave_is_not_put_down_to_notifications(nigeria):
    with pytest.warns(ode_model.PedtbWarning, match="disease.notified is switched off"):
        own = nigeria.parameters.set({"disease.detection": 0.95})
    said = findings.recommendation(altered(nigeria, ladder=climb(own, 0), base=ode_model.run(own)))
    assert "The values given imply that 94% of children with TB are" in " ".join(said)
