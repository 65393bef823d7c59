"""The page's ladder and its words, in a real browser, against Python's."""

import re
from itertools import combinations

import numpy as np
import pandas as pd
import pytest

import ode_model
from ode_model.economics import rule
from ode_model.errors import InputError
from ode_model.files.numbers import parse_number
from ode_model.inputs.thresholds import known_thresholds, ruling
from ode_model.model.steps import steps
from ode_model.model.strategies import package
from ode_model.report import advice, caveats
from ode_model.report.explorer import explore
from ode_model.report.formatting import children, rough_money
from ode_model.report.tables.ladder import readable_ladder
from ode_model.studies.ladder.ladder import climb
from ode_model.studies.solving.sample import Sample

pytestmark = pytest.mark.filterwarnings("ignore::ode_model.errors.PedtbWarning")

XPERT = "tests.xpert.cost"
OWN_STEPS = """
    extends: kenya
    compare: [contacts]
    algorithms.xray_first: {test: xray, positive: sick_child, negative: nothing}
    steps:
      routine_0: null
      routine_1: null
      routine_3: null
      routine_4: null
      routine_5: null
      contacts_5_14: null
      short_regimen: {one_of: regimen}
      one_month: {label: 1HP, regimen: 1HP, one_of: regimen}
      measles: {label: Measles visits, routine_months: [9, 18]}
      with_hiv: {label: Only with HIV, routine_hiv_only: true}
      xray: {label: X-ray in clinics, clinic_algorithm: xray_first}
      sick_all: {label: All sick children, sick_ages: 0-14}
    start_up.contacts: {value: 4e6, low: 2e6, high: 8e6}
    start_up.sick_children: 1e6
    cost_lines:
      training: {step: sick_all, one_off: {value: 2e5, low: 1e5, high: 3e5}, yearly: 5000}
      films: {step: xray, yearly: 1000}
    """


def assert_same_advice(tab, parameters, wtp=None, budget=None):
    """The page, once its draws are in, against the ladder's table and its sentences."""
    found, thresholds = climb(parameters), known_thresholds(parameters, wtp)
    table = ode_model.ladder(parameters, wtp=wtp, budget=budget)
    tab.finish()
    saved = pd.read_csv(tab.save("steps"))
    assert set(saved) == {name for name in table if not name.endswith(("_low", "_high"))}
    pd.testing.assert_frame_equal(saved, table[saved.columns], check_dtype=False, rtol=1e-6, atol=0)
    shown = tab.steps()
    assert list(shown) == found.keys
    np.testing.assert_allclose([shown[key] for key in table["key"]], table["icer"], rtol=1e-6)

    rows = [tab.page.locator(f'[data-step="{key}"]') for key in table["key"]]
    readable = readable_ladder(table).values.tolist()
    for row, cells, remarks in zip(rows, readable, advice.remarks(found, table), strict=True):
        words, *figures = (
            text.replace("−", "-") for text in row.locator("th, td").all_inner_texts()
        )
        assert words.splitlines() == [*cells[:2], *filter(None, [" ".join(remarks)])]
        assert figures[:3] == cells[2:5]
        verdicts = [re.sub(r". (\w+)\nchance (.*)", r"\1 (\2 chance)", v) for v in figures[3:]]
        assert [verdict.lower() for verdict in verdicts] == cells[5:]

    bought = found.advised(thresholds, budget)
    firmness, course = advice.headline(found, thresholds)
    if thresholds and not table[f"worth_at_{ruling(thresholds)}"][: len(bought.taken)].all():
        firmness = "What the money buys"
    assert firmness in tab.text("#answer-heading")
    if budget is not None and bought.taken:
        course = advice.course(found, bought)
    assert tab.text("#best") == course
    shaded, unbought = (
        tab.page.eval_on_selector_all(selector, "rows => rows.map(row => row.dataset.step)")
        for selector in ("#ladder .taken", '#ladder [data-share="0"]:has-text("not spent on it")')
    )
    assert shaded == [found.keys[place] for place in bought.taken]
    assert unbought == [key for key in found.keys if key not in table["key"].values]
    buys = [advice.purchase(found, bought)] if bought.taken else []
    spent = [] if budget is None else advice.spending(found, thresholds, budget)
    assert tab.text("#buys") == " ".join([*buys, *spent])
    assert tab.text("#harm") == "".join(advice.harm_cautions(table, bought))
    verdicts = [words.replace(" with --wtp", "") for words in advice.verdicts(found, thresholds)]
    assert tab.page.locator("#because p").all_inner_texts() == verdicts
    notes = ["The shaded steps are the ones advised."] if bought.taken else []
    notes += advice.left_off(found)
    if steps(parameters):
        notes.append(advice.NOT_COMPARED)
    assert tab.page.locator("#ladder-note p").all_inner_texts() == notes
    assert advice.basis(found) in tab.text("#draws")
    return table


@pytest.fixture
def own_page(open_page, write, tmp_path):
    """Makes a page from a file's text. Returns the page and the parameters."""

    def own_page(text, fragment="", draws=True):
        parameters = ode_model.load(write("own.yaml", text))
        explore(parameters, tmp_path / "own.html")
        return open_page(tmp_path / "own.html", fragment, draws), parameters

    return own_page


@pytest.mark.parametrize("name", ["kenya", "china", "afghanistan"])
def test_the_command_the_report_and_the_page_agree(open_page, everything, pedtb, tmp_path, name):
    tab = open_page(everything, f"set={name}", draws=True)
    assert_same_advice(tab, ode_model.load(name))
    printed = pedtb("ladder", name, "--format", "csv").table
    assert pedtb("report", name, "--set", "scenarios=null", "--out", "report.html").status == 0
    for shown in (tab.steps(), open_page(tmp_path / "report.html").steps()):
        assert list(shown) == printed["key"].tolist()
        np.testing.assert_allclose([*shown.values()], printed["icer"], rtol=1e-6)


def test_thresholds_and_budgets_after_edits(open_page, everything):
    edits = {XPERT: "10", "disease.notified.age 0-4": "0.3", "start_up.sick_children": "2e7"}
    tab = open_page(everything, draws=True).go("nigeria", edits)
    edited = ode_model.load(tab.save("yaml"))
    table = assert_same_advice(tab, edited)

    # Just either side of each step's cost per DALY, where the mean and the median draw disagree.
    edges = [factor * icer for icer in table["icer"][1:5] for factor in (0.99, 1.01)]
    tables = [assert_same_advice(tab.go("nigeria", {**edits, "wtp": x}), edited, x) for x in edges]
    assert any((t["worth_at_wtp"] != (t["chance_at_wtp"] > 0.5)).any() for t in tables)

    sick = table["key"].tolist().index("sick_under_5")
    before = table["added_cost"][:sick].sum()
    just_worth = 1.01 * table["icer"][sick]
    said = {
        (just_worth, before + 1e6): "$1M a year is not spent, because the next step costs more to "
        "start.",
        (3000, before + 5e6): "A share of a step is that step in that share of the country.",
        (edges[0], 1e9): "a year is not spent, because the next step is not worth its cost.",
        (1e6, 1e9): "a year is not spent, because no step is left.",
        (None, 1e9): "This budget buys more than is worth its cost at GDP per capita.",
    }
    for (wtp, budget), words in said.items():
        tab.go("nigeria", {**edits, "budget": budget} | ({"wtp": wtp} if wtp else {}))
        assert_same_advice(tab, edited, wtp, budget)
        assert tab.text("#buys").endswith(words)
        assert ("not spent on it" in tab.text("#ladder")) == (wtp in (just_worth, 3000, edges[0]))

    # A start-up cost that is 0 in the file is not left unpaid by passing over its first step.
    tab.go("nigeria", {**edits, "budget": before + 1e6})
    assert_same_advice(tab, edited, budget=before + 1e6)
    assert "Steps 4 and 5 are passed over" in tab.text("#buys")


def test_passing_over_a_regimen_rules_out_the_steps_that_would_give_it(own_page):
    tab, parameters = own_page(
        """
        extends: kenya
        cost_lines.training: {step: short_regimen, yearly: 9e4}
        """
    )
    tab.go("own", {"budget": 3e3})
    assert_same_advice(tab, parameters, budget=3e3)
    assert "That rules out steps 3, 6 and 7, which the ladder builds on it." in tab.text("#buys")


def test_a_step_is_passed_over_and_the_next_pays_the_start_up_that_they_share(own_page):
    tab, parameters = own_page(
        """
        extends: kenya
        start_up.sick_children: {value: 3e5, low: 2e5, high: 4e5}
        cost_lines.training: {step: sick_under_5, one_off: 3e6, yearly: 2e5}
        """
    )
    found = climb(parameters)
    younger, older = map(found.keys.index, ("sick_under_5", "sick_5_14"))
    before = found.climbed[0][younger]

    def said(spare, wtp=None):
        tab.go("own", {"budget": before + spare} | ({"wtp": wtp} if wtp else {}))
        assert_same_advice(tab, parameters, wtp, before + spare)
        return tab.text("#buys")

    assert "passed over" not in said(2e6)
    # The older children's step is worth its cost as it is offered, but not with the start-up.
    assert "Steps 4 and 5 are passed over" in said(7e5, wtp=1.01 * found.offer.icers[older])
    assert "Step 4 is passed over" in (words := said(7e5))
    assert "of step 5, would avert" in words
    assert found.bought(before + 7e5).fixed_cost[older] > 0 == found.offer.costs.fixed[older].sum()

    # In the plane, the way of what is bought leaves the ladder, and ends on the budget's line.
    ends = """paths => paths.map(path => path.getPointAtLength(path.getTotalLength()).y)"""
    (detour,), (budget,) = (
        tab.page.eval_on_selector_all(f'#plane path[stroke-dasharray="{dashes}"]', ends)
        for dashes in ("2 3", "8 3")
    )
    assert detour == pytest.approx(budget, abs=0.2)
    filled = tab.page.locator('#plane circle:not([fill="#fff"]) + text')
    assert filled.all_text_contents() == ["1", "2", "3"]

    # What a figure was before an edit is for the same money, and not for the whole step.
    was = rough_money(tab.steps()["sick_5_14"])
    tab.type(XPERT, "200")
    tab.finish()
    assert f"was {was}" in tab.text("[data-step=sick_5_14]")


def test_the_page_starts_from_a_plans_threshold(own_page):
    assert_same_advice(*own_page("extends: kenya\nplan.threshold: 900"))


def test_a_doubt_about_the_fit_holds_until_more_than_a_price_changes(open_page, everything):
    (doubt, *_), tab = caveats.doubts(ode_model.load("peru")), open_page(everything)
    assert doubt in tab.go("peru", {XPERT: "10"}).text("#cautions")
    assert doubt not in tab.go("peru", {"disease.notified.age 0-4": "0.3"}).text("#cautions")


def test_the_headline_figures_are_means_with_their_ranges(open_page, everything):
    tab = open_page(everything, "set=kenya&budget=2e6", draws=True)
    found = climb(ode_model.load("kenya"))
    bought = found.bought(2e6)
    assert bought.runs_out_in in bought.taken
    tab.finish()
    for name, worded in (("deaths_averted", children), ("added_cost", rough_money)):
        draws = found.changes(name, bought).sum(axis=1)
        low, high = map(worded, np.quantile(draws, [0.025, 0.975]))
        assert f"{worded(draws.mean())}\n{low} to {high}" in tab.text("#figures").replace("−", "-")
    assert "$2M\n" in tab.text("#figures")

    tab.page.check("#zoom-out")
    marks = "marks => marks.map(mark => [mark.cy.baseVal.value * -1, mark.cx.baseVal.value])"
    rises = np.diff(tab.page.eval_on_selector_all("#plane circle", marks), axis=0)
    scales = rises / np.diff(found.climbed).T[1:]
    np.testing.assert_allclose(scales / scales[0], 1, rtol=1e-2)


def test_ones_own_steps_start_up_costs_and_cost_lines(own_page):
    tab, parameters = own_page(OWN_STEPS)
    table = assert_same_advice(tab, parameters)
    assert {"measles", "with_hiv", "sick_all"} & set(table["key"])
    assert tab.points().keys() == {"status_quo", "contacts"}
    budget = table["added_cost"].cumsum().abs()[3] * 0.9
    assert_same_advice(tab.go("own", {"budget": budget}), parameters, budget=budget)

    # Every package of up to three steps, whether or not the rule would try it.
    every = steps(parameters).values()
    chosen = [
        [step.key for step in some]
        for count in (1, 2, 3)
        for some in combinations(every, count)
        if not any(a.excludes(b) for a, b in combinations(some, 2))
    ]
    found = tab.page.evaluate(
        """all => {
            const {session} = explorer;
            const packages = all.map(keys => packageOf(session.set.model, keys));
            session.solve(packages);
            return ["cost", "dalys"].map(x => packages.map(p => session.base.draws.mean(p, x)));
        }""",
        chosen,
    )
    expected = Sample(parameters, 0).means([package(parameters, keys) for keys in chosen])
    np.testing.assert_allclose(found, expected, rtol=1e-9)


def test_the_draws_can_overturn_the_order_of_the_base_case(own_page):
    tab, parameters = own_page(
        """
        extends: kenya
        cost_lines.gamble: {step: short_regimen, yearly: {value: 1000, low: 999, high: 3e6}}
        """
    )
    assert climb(parameters, 0).keys[0] == "short_regimen" != climb(parameters).keys[0]
    assert_same_advice(tab, parameters)


def test_steps_that_are_left_off_and_a_rival_are_named(own_page):
    tab, parameters = own_page(
        """
        extends: kenya
        prevention.regimen: 3HP
        coverage.routine: 0
        steps: {contacts_under_5: null, sick_under_5: null, sick_5_14: null, hiv_clinic: null}
        """,
        "wtp=5000",
    )
    assert_same_advice(tab, parameters, 5000)
    assert "has it already: 3HP" in tab.text("#ladder-note")
    assert "no net good here: Routine at 0" in tab.text("#ladder-note")
    assert "” has a higher net benefit" in tab.text("#because")


def test_where_nothing_is_uncertain_the_point_values_advise(open_page, tmp_path):
    kenya = ode_model.load("kenya")
    certain = kenya.set({e.name: e.value for e in kenya.estimates if e.uncertain})
    explore(certain, tmp_path / "certain.html")
    tab, table = open_page(tmp_path / "certain.html", draws=True), ode_model.ladder(certain)
    tab.finish()
    assert tab.steps() == pytest.approx(dict(table[["key", "icer"]].values), rel=1e-6)
    assert "nothing in this set is uncertain" in tab.text("#draws")
    assert "chance" not in tab.text("#ladder")


def test_a_set_without_steps_climbs_its_frontier(open_page, everything):
    tab, paper = open_page(everything, "set=brough2023", draws=True), ode_model.load()
    table = assert_same_advice(tab, paper)
    assert "10,000 draws" in tab.text("#draws")
    budget = table["added_cost"][0] + table["added_cost"][1] / 4
    assert_same_advice(tab.go("brough2023", {"wtp": 3e4, "budget": budget}), paper, 3e4, budget)
    assert "25% of step 2" in tab.text("#buys")


def test_the_same_effect_for_less_is_a_step_that_saves_money(own_page):
    tab, parameters = own_page(
        """
        extends: brough2023
        regimens:
          dear: {cost: 120, efficacy: 70%, completion: 85%, uptake: 95%, years: 0.5}
          cheap: {cost: 40, efficacy: 70%, completion: 85%, uptake: 95%, years: 0.5}
        prevention.regimen: dear
        strategies.cheap: {label: Cheap, regimen: cheap}
        compare: [cheap]
        """
    )
    assert_same_advice(tab, parameters)
    assert tab.steps() == {"cheap": -np.inf}
    assert "saves money" in tab.text("[data-step=cheap]")
    assert tab.text("#best") == "Switch preventive treatment to cheap"


def test_doing_less_than_today_can_be_the_best_course(own_page):
    tab, parameters = own_page(
        """
        extends: brough2023
        strategies.none: {label: No tracing, contact_coverage: 0}
        compare: [none, contacts]
        """,
        "wtp=1",
    )
    assert_same_advice(tab, parameters, 1)
    assert "the best course is to" in tab.text("#because")


def test_there_is_no_advice_and_nothing_for_scripts_until_the_draws_are_in(open_page, everything):
    tab = open_page(everything, "set=kenya", draws=True)
    tab.finish()
    before = tab.steps()
    seen = tab.page.evaluate(
        """key => new Promise(done => {
            const seen = {};
            const look = () => {
                seen[explorer.decision.stage] = {
                    text: document.querySelector("#answer").innerText,
                    marked: document.querySelectorAll("[data-step], [data-icer]").length,
                    saves: !document.querySelector("#save-steps").disabled,
                };
                if (seen.final) done(seen);
            };
            const box = document.querySelector(`[data-key="${key}"] input[type=text]`);
            box.value = "200";
            box.dispatchEvent(new Event("change"));
            look();
            const {sample} = explorer;
            sample.arrived = () => { explorer.showResults(); look(); };
        })""",
        XPERT,
    )
    base, provisional, final = (seen[stage] for stage in ("base", "provisional", "final"))
    assert [(each["marked"], each["saves"]) for each in (base, provisional, final)] == [
        *((0, False), (0, False), (len(before), True))
    ]
    assert "Base case" in base["text"]
    assert not re.search("Yes|✕|Recommendation|would avert|advised", base["text"])
    assert re.search(r"provisional.*over \d+ of 1,000 draws", provisional["text"], re.DOTALL)
    assert "provisional" not in final["text"]
    assert f"was {rough_money(before['sick_under_5'])}" in tab.text("[data-step=sick_under_5]")


def test_a_browser_without_workers_gives_only_the_base_case(browser, everything):
    page = browser.new_page()
    page.add_init_script("delete window.Worker")
    page.goto(everything.as_uri())
    assert page.inner_text("#best") == "This browser could not run the draws"
    assert page.locator("#ladder tbody tr").count() > 0 == page.locator("[data-step]").count()
    page.close()


def test_a_plans_currency_is_shown_and_typed_but_dollars_are_kept(own_page):
    tab, parameters = own_page(
        """
        extends: nigeria
        plan: {currency: NGN, exchange_rate: 1500}
        tests.xpert.cost: {mean: 20, low: 10, high: 40}
        """
    )
    box = tab.control(XPERT).locator("input[type=text]")
    assert box.input_value() == "NGN\u00a030,000"
    for text in ("$10", "ten"):
        tab.type(XPERT, text)
        assert "like 25 or NGN\u00a02,068" in tab.control(XPERT).inner_text()
    tab.type(XPERT, "ngn 15,000")
    tab.type("budget", "3e9")
    saved = ode_model.load(tab.save("yaml"))
    assert (saved[XPERT], saved["plan.currency"]) == (10, "NGN")
    tab.finish()
    table = ode_model.ladder(parameters.set({f"{XPERT}.times": 0.5}), budget=2e6)
    np.testing.assert_allclose([*tab.steps().values()][: len(table)], table["icer"], rtol=1e-6)
    assert tab.page.url.endswith(f"{XPERT}=10&budget=2000000")
    assert "add NGN\u00a03,000M a year" in tab.text("#buys")
    shown = tab.page.locator("[data-step] td:nth-of-type(3)").nth(1).inner_text().split()[1]
    assert parse_number(f"${shown}") == pytest.approx(1500 * table["icer"][1], rel=0.005)
    assert "$" not in tab.text("#answer") + tab.text("#strategies") + tab.text("#panel")
    assert "$" not in tab.page.text_content(".charts") + tab.text("#changes")
    tab.control(XPERT).locator("input[type=range]").press("ArrowRight")
    assert box.input_value() == "NGN\u00a016,000"


def test_too_many_steps_at_one_age_are_refused(write, tmp_path):
    lines = "".join(f"\n  month_{m}: {{routine_months: {m}}}" for m in range(10))
    with pytest.raises(InputError, match="over 2,000 ways for children aged 0"):
        explore(write("many.yaml", f"extends: kenya\nsteps:{lines}"), tmp_path / "many.html")


def test_the_rule_on_a_grid_full_of_ties(open_page, everything):
    page, rng = open_page(everything).page, np.random.default_rng(3)
    cost, effect, fixed = rng.integers(-2, 4, (3, 300, 5)).astype(float)
    wtp = rng.integers(0, 3, 300).astype(float)
    noisy = cost * (1 + 1e-15 * rng.integers(0, 3, cost.shape))
    found = page.evaluate(
        """([costs, effects, fixed, wtp]) => costs.map((cost, i) => [
            bestOf(cost, effects[i], wtp[i], 1e-12),
            cost.map((each, j) => icer(each, effects[i][j])),
            cost.map((each, j) => shareBought(effects[i][j], each, fixed[i][j])),
        ])""",
        [each.tolist() for each in (noisy, effect, fixed, wtp)],
    )
    best, icers, shares = zip(*found, strict=True)
    assert list(best) == [rule.best(*each) for each in zip(noisy, effect, wtp, strict=True)]
    np.testing.assert_array_equal(icers, rule.icer(noisy, effect))
    np.testing.assert_array_equal(shares, rule.share_bought(effect, noisy, fixed))
