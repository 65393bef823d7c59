"""The page's numbers, in a real browser, against Python's."""

import json
import warnings
from functools import cache

import numpy as np
import pandas as pd
import pytest
import xarray as xr
from scipy import special

import ode_model
from ode_model import economics
from ode_model.errors import PedtbWarning
from ode_model.files.numbers import parse_number
from ode_model.model import flows
from ode_model.model.states import State
from ode_model.model.strategies import listed_strategies
from ode_model.report.explorer import default_sets, explore
from ode_model.studies.evaluate import evaluate
from ode_model.studies.ladder.ladder import climb

pytestmark = pytest.mark.filterwarnings("ignore::ode_model.errors.PedtbWarning")

bundled = cache(ode_model.load)

SPECIAL = [
    ("kenya", {"infection.annual_risk": "2%"}),
    ("kenya", {"infection.household_share": "20%"}),
    ("kenya", {"infection.annual_risk": "2%", "infection.child_incidence": "200"}),
    ("kenya", {"infection.household_share": "20%", "infection.per_exposure": "10%"}),
    ("kenya", {"infection.child_incidence": "null"}),
    ("kenya", {"infection.child_incidence": "1"}),  # households alone exceed it
    ("kenya", {"infection.child_incidence": "0"}),
    ("kenya", {"resistance.share": "5%", "sequelae.share": "20%", "art.coverage": "0"}),
    ("kenya", {"start_up.routine": "$2,000,000", "start_up.hiv_clinic": "1e5"}),
    ("kenya", {"start_up.contacts": "1e6", "coverage.contacts": "10%"}),  # nothing to start
    ("kenya", {"start_up.contacts": "1e6", "coverage.contacts": "30%"}),  # for the young alone
    ("kenya", {"disease.detection": "50%", "disease.detection.age 5-14": "0,6"}),
    ("kenya", {"disease.early_progression.hiv negative": "0.1", "economics.discount_rate": "0"}),
    ("brough2023", {"art.coverage": "60%", "art.progression_ratio": "0.3"}),
    ("brough2023", {"infection.per_exposure": "30%", "infection.child_incidence": "300"}),
    ("brough2023", {"infection.household_share": "0"}),
]
TIES = [
    ("kenya", {"coverage.routine": "0", "coverage.contacts": "0"}),
    ("brough2023", {"coverage.contacts": "38%"}),
]


def in_python(parameters):
    result = evaluate(parameters, {}, strategies=listed_strategies(parameters)).isel(draw=0)
    pairs = np.column_stack([result["cost"], result["dalys"]])
    return dict(zip(result["strategy"].values, pairs, strict=True))


def assert_same(tab, parameters):
    found, expected = tab.points(), in_python(parameters)
    assert tab.text("#notices") == ""
    np.testing.assert_allclose([found[name] for name in expected], [*expected.values()], rtol=1e-9)


def drawn(tab, outcome):
    """An outcome by solved draw and strategy."""
    found = tab.page.evaluate(
        """outcome => {
            const {strategies, draws} = explorer.sample.final;
            return JSON.stringify(strategies.map(each => draws.of(each, outcome)));
        }""",
        outcome,
    )
    return np.transpose(json.loads(found))


def test_every_bundled_set(open_page, everything):
    tab, names = open_page(everything), default_sets()
    assert len(names) == tab.page.locator("#set option").count() == 32
    for name in names:
        assert_same(tab.go(name), bundled(name))
    assert everything.stat().st_size < 2e6


def test_ruling_keys_options_and_groups_and_their_saved_files(open_page, everything):
    tab = open_page(everything)
    for name, changes in SPECIAL + TIES:
        assert_same(tab.go(name, changes), bundled(name).set(changes))
        assert_same(tab, ode_model.load(tab.save("yaml")))


def test_random_settings_are_solved_or_refused_as_in_python(open_page, everything):
    tab, rng, solved = open_page(everything), np.random.default_rng(15), []
    for name in ["brough2023", "nigeria", "china"] * 8:
        parameters = bundled(name)
        numbers = [e for e in parameters.estimates if not e.key.startswith("published.")]
        changes = {
            e.name: float(np.clip(e.value * rng.lognormal(0, 0.5), e.domain.low, e.domain.high))
            if not e.domain.is_share
            else rng.uniform(0, min(3 * e.value or 0.5, 0.99))
            for e in rng.choice(numbers, 40, replace=False)
            if e.key != "art.coverage" or e.value
        }
        if rng.random() < 0.4:
            changes["infection.household_share"] = rng.uniform(0.3, 0.99)
        changed = parameters.set(changes)
        solved.append(
            evaluate(changed, {}, strategies=listed_strategies(changed)[:1])["solved"].item()
        )
        tab.go(name, changes)
        if solved[-1]:
            assert_same(tab, changed)
        else:
            assert "out of reach" in tab.text("#notices")
    assert 3 <= sum(solved) < len(solved)


@pytest.mark.parametrize(("name", "changes"), [("peru", {}), ("brough2023", {}), *TIES])
def test_the_saved_results_are_those_of_run(open_page, everything, name, changes):
    tab = open_page(everything, f"set={name}", draws=True).go(name, changes)
    result = ode_model.run(tab.save("yaml"), solver="exact")
    tab.finish()
    saved = pd.read_csv(tab.save("csv"))
    assert saved["label"].tolist() == result["label"].values.tolist()
    assert saved["strategy"].tolist() == result["strategy"].values.tolist()
    assert saved["status"].tolist() == result["status"].values.tolist()
    for column in ("cost", "dalys", "deaths", "cases", "wrongly_treated"):
        np.testing.assert_allclose(saved[column], result[column], rtol=1e-9)
    for column in ("added_cost", "dalys_averted", "deaths_averted", "cases_averted", "icer"):
        np.testing.assert_allclose(saved[column], result[column], rtol=1e-7)


@pytest.mark.parametrize(
    ("name", "changes", "any_unsolved"),
    [
        ("kenya", {"tests.xpert.cost": "10", "resistance.share": "4%", **TIES[0][1]}, False),
        ("uganda", {"infection.annual_risk": "1%", "disease.detection": "40%"}, False),
        ("brough2023", {"infection.exposed_share": "0.2%", "coverage.contacts": "38%"}, True),
    ],
)
def test_the_draws_are_those_of_psa_on_the_saved_file(
    open_page, everything, name, changes, any_unsolved
):
    tab = open_page(everything, draws=True).go(name, changes)
    saved = ode_model.load(tab.save("yaml"))
    sample = ode_model.psa(saved, draws=climb(saved).sample.draws, seed=1, jobs=1)
    tab.finish()
    solved = sample["solved"].values
    assert tab.page.evaluate("explorer.sample.draws.solved") == np.flatnonzero(solved).tolist()
    assert (not solved.all()) == any_unsolved
    assert (f"{(~solved).sum():,} could not be solved" in tab.text("#draws")) == any_unsolved
    for outcome in ("cost", "dalys"):
        np.testing.assert_allclose(drawn(tab, outcome), sample[outcome][solved], rtol=1e-8)
    np.testing.assert_allclose([*tab.steps().values()], ode_model.ladder(saved)["icer"], rtol=1e-6)

    saved = pd.read_csv(tab.save("csv"))
    curves = economics.acceptability(sample, [saved["wtp"][0]])
    np.testing.assert_allclose(saved["probability_best"], curves["probability"][0], atol=1e-12)
    tab.page.click(".behind summary")
    heading, *rows = (line.split("\t") for line in tab.text("#chances").splitlines())
    curves = economics.acceptability(sample, [parse_number(row[0]) for row in rows])
    expected = curves["probability"].swap_dims(strategy="label").sel(label=heading[1:])
    shown = [[parse_number(cell) for cell in row[1:]] for row in rows]
    np.testing.assert_allclose(shown, expected, atol=0.00501)


def test_frontier_and_acceptability_on_a_grid_full_of_ties(open_page, everything):
    tab, rng = open_page(everything), np.random.default_rng(2)
    cost, dalys = rng.integers(1, 6, (2, 200, 7)).astype(float)
    names, thresholds = list("abcdefg"), [0, 0.5, 1, 2]
    noisy = cost * (1 + 1e-15 * rng.integers(0, 3, cost.shape))
    found = tab.page.evaluate(
        "([costs, effects]) => costs.map((cost, i) => frontier(cost, effects[i], 1e-12))",
        [noisy.tolist(), (-dalys).tolist()],
    )
    for points, costs, effects in zip(found, noisy, -dalys, strict=True):
        table = economics.frontier(names, costs, effects)
        assert [point["status"] for point in points] == table["status"].tolist()
        np.testing.assert_allclose([point["icer"] for point in points], table["icer"], rtol=1e-12)

    given = [noisy.T.tolist(), dalys.T.tolist(), thresholds]
    chances = tab.page.evaluate("given => acceptability(...given, 1e-12)", given)
    dims = ("draw", "strategy")
    result = xr.Dataset({"cost": (dims, cost), "dalys": (dims, dalys)}, {"strategy": names})
    np.testing.assert_allclose(chances, economics.acceptability(result, thresholds)["probability"])


def test_normal_scores_and_typed_numbers(open_page, everything):
    page, shares = open_page(everything).page, [1e-5, 1e-3, 0.025, 0.3, 0.5, 0.9, 0.9999]
    scores = page.evaluate("shares => shares.map(normalScore)", shares)
    np.testing.assert_allclose(scores, special.ndtri(shares), rtol=1e-10, atol=1e-15)

    good = [
        "13.1%",
        "2 %",
        "$2,068",
        "US$5",
        "0,04",
        "1 160 000",
        "1,234,567.5",
        "2e-2",
        ".5",
        "-3",
    ]
    assert page.evaluate("t => t.map(parseNumber)", good) == [parse_number(t) for t in good]
    bad = ["", "abc", "1,500", "1.2.3", "1e999", "0x10", "Infinity", "5%%", ".", "1 2"]
    assert np.isnan(page.evaluate("t => t.map(parseNumber)", bad)).all()
    for text in bad:
        with pytest.raises(ValueError, match=r"not a number|could mean"):
            parse_number(text)


def test_a_set_of_ones_own_is_saved_whole_and_keeps_its_distributions(open_page, write, tmp_path):
    own = write(
        "own.yaml",
        """
        extends: brough2023
        compare: [contacts, routine_2]
        tests.xpert.cost: {value: 30, sd: 6, distribution: gamma}
        tests.xray.sensitivity: {value: 50%, low: 30%, high: 70%, distribution: beta}
        tests.tst.cost: {value: 80, low: 60, high: 90, distribution: triangular}
        tests.tst.sensitivity: {value: 90%, low: 70%, high: 100%}
        prevention.effectiveness.age 2: 90%
        prevention.cost: {mean: 20, low: 5, high: 60}
        treatment.cost: {mean: 200, sd: 400, distribution: gamma}
        tests.xpert.sensitivity: {events: 30, total: 30}
        tests.xray.cost: {value: 10, low: 0, high: 30, distribution: pert}
        """,
    )
    parameters = ode_model.load(own, {"visit.cost": 5})
    explore(parameters, tmp_path / "own.html")
    own.unlink()
    changes = {"tests.tst.cost": 40, "tests.tst.sensitivity": 0.6, "treatment.cost": 100}
    tab = open_page(tmp_path / "own.html", draws=True).go("own", changes)
    assert_same(tab, parameters.set(changes))
    assert str(tmp_path) not in (tmp_path / "own.html").read_text(encoding="utf-8")
    with warnings.catch_warnings():
        warnings.simplefilter("error", PedtbWarning)
        saved = ode_model.load(tab.save("yaml"))
    assert_same(tab, saved)
    tab.finish()
    assert saved.select("tests.tst.cost")[0].distribution == "triangular"
    costs = ode_model.psa(saved, jobs=1)["cost"].dropna("draw")
    np.testing.assert_allclose(drawn(tab, "cost"), costs, rtol=1e-6)


def test_a_new_flow_reaches_the_page(open_page, tmp_path, monkeypatch):
    before, usual = in_python(ode_model.load()), flows.natural_history

    def with_relapse(values):
        yield from usual(values)
        rate = np.sqrt(values["disease.late_progression"])
        yield flows.Move("relapse", State.RECOVERED, State.DISEASE, rate, {"cases": 1.0})

    monkeypatch.setattr(flows, "natural_history", with_relapse)
    explore("brough2023", tmp_path / "relapse.html")
    tab = open_page(tmp_path / "relapse.html")
    assert_same(tab, ode_model.load())
    assert tab.points()["status_quo"][0] > 1.01 * before["status_quo"][0]
