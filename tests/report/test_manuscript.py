"""What `pedtb figures` writes for an author."""

import re

import numpy as np
import pandas as pd
import pytest
from scipy import special, stats

import ode_model
from ode_model import PedtbWarning, economics
from ode_model.economics.draws import parameter_names
from ode_model.report.formatting import whole_money
from ode_model.report.manuscript.tables import every_table
from ode_model.studies.appraisal.appraisal import appraise

LABEL = "=A | <b>*B*</b>"
OURS = {
    "strategies.ours": {"label": LABEL, "routine_ages": 3, "contact_coverage": "contacts"},
    "focus": {"strategy": "ours", "comparator": "contacts"},
    "compare": "[routine_2, contacts_routine_2]",
    "tests.tst.sensitivity": {"events": 48, "total": 60, "source": "Our study"},
}


@pytest.fixture(scope="module")
def ours():
    return ode_model.load(None, OURS)


@pytest.fixture(scope="module")
def folder(ours, tmp_path_factory):
    out = tmp_path_factory.mktemp("paper")
    (out / "annual_risk.csv").write_text("")
    with pytest.warns(PedtbWarning, match="also holds annual_risk, from another run"):
        paths = ode_model.write_figures(ours, out, format="svg", draws=200)
    (out / "annual_risk.csv").unlink()
    assert sorted(paths) == sorted(out.iterdir())
    return out


def cells(folder, name):
    return pd.read_csv(folder / f"{name}.csv", index_col=0, dtype=str, keep_default_na=False)


def test_every_figure_has_a_caption_and_fits_a_page(folder):
    captions, drawn = cells(folder, "captions")["Caption"], list(folder.glob("*.svg"))
    assert sorted(captions.index) == sorted(path.stem for path in drawn)
    assert len(drawn) == 14
    assert captions.str.len().min() > 100
    for path in drawn:
        size = re.search(r'width="([\d.]+)pt" height="([\d.]+)pt"', path.read_text("utf-8"))
        assert float(size[1]) == 518.4
        assert float(size[2]) <= 634


def test_the_figures_are_of_the_files_question(folder, ours):
    for name in ("psa_plane", "acceptability", "two_way", "threshold"):
        assert set(pd.read_csv(folder / f"{name}.csv")["strategy"]) == {"contacts", "ours"}
    base = ode_model.one_way(ours, "ours", "contacts")["icer"].item(1)
    assert pd.read_csv(folder / "one_way.csv")["icer_base"][0] == pytest.approx(base)
    assert cells(folder, "table_comparison").loc[
        "ICER, per DALY averted", "Base case"
    ] == whole_money(base)


def test_means_are_those_of_the_psa_with_the_same_draws(folder, ours):
    sample = ode_model.psa(ours, 200)
    added = economics.increments(sample, "contacts").sel(strategy="ours")
    icer = (added["cost"].mean() / added["effect"].mean()).item()
    low, high = map(whole_money, ode_model.icer_interval(sample, "ours", "contacts"))
    stated = cells(folder, "table_comparison").loc["ICER, per DALY averted"]
    assert stated["PSA mean (95% interval)"] == f"{whole_money(icer)} ({low} to {high})"
    assert pd.read_csv(folder / "structure.csv")["icer"][0] == pytest.approx(icer)
    chance = (6414 * added["effect"] > added["cost"]).mean().item()
    assert (
        f"positive in {chance:.0%} of the draws" in cells(folder, "cheers").loc["24", "From pedtb"]
    )


def test_no_table_mixes_its_bases_or_shows_a_bare_icer(folder):
    for name, basis in (("table_results", "PSA mean"), ("table_base_case", "base case")):
        table = cells(folder, name)
        assert all(basis in heading for heading in table.columns[:-1])
        assert "Deaths from any cause" in table.columns[2]
        assert table.loc[f"'{LABEL}"].tolist()[-2:] == ["dominated", ""]
        assert table.loc["Contacts + routine at 2", "ICER against"] in table.index
    assert "is dominated (see table_results)" in (folder / "table_comparison.md").read_text("utf-8")


def test_a_users_text_stays_text(folder):
    assert "&lt;b&gt;*B*" in (page := (folder / "table_comparison.html").read_text("utf-8"))
    assert "<b>*B*" not in page
    rows = re.findall(r"(?m)^\|.*", (folder / "table_results.md").read_text("utf-8"))
    assert {len(re.findall(r"(?<!\\)\|", row)) for row in rows} == {9}


def test_the_checklist_has_28_items_in_the_paper_and_in_the_report(folder, tmp_path):
    items = cells(folder, "cheers")
    assert list(items.index) == [str(number) for number in range(1, 29)]
    assert items.index[items["From pedtb"] == ""].tolist() == ["4", "21", "25", "27", "28"]
    assert "at 3% a year" in items.loc["10", "From pedtb"]
    assert "July 2021" in items.loc["15", "From pedtb"]
    ode_model.write_report(None, tmp_path / "r.html", draws=300)
    page = (tmp_path / "r.html").read_text("utf-8")
    assert all(f"{number}. {topic}." in page for number, topic in items["Topic"].items())


def test_a_beta_from_counts_is_listed_as_one(folder, ours):
    row = cells(folder, "table_inputs").loc["Skin test sensitivity"]
    assert (row["Distribution"], row["Source"]) == ("beta (α = 48, β = 12)", "Our study")
    table = ode_model.parameter_table(ours).set_index("parameter")
    assert table.loc["tests.tst.sensitivity", "distribution"] == "beta"


def two_piece(back):
    return lambda share, mu, below, above: back(
        mu + stats.norm.ppf(share) * np.where(share < 0.5, below, above)
    )


QUANTILES = {
    "beta": stats.beta.ppf,
    "gamma": lambda share, shape, scale: stats.gamma.ppf(share, shape, scale=scale),
    "log-normal": lambda share, mu, sigma: stats.lognorm.ppf(share, sigma, scale=np.exp(mu)),
    "uniform": lambda share, low, high: low + share * (high - low),
    "triangular": lambda share, a, m, b: stats.triang.ppf(share, (m - a) / (b - a), a, b - a),
    "two-piece normal": two_piece(np.positive),
    "two-piece log-normal": two_piece(np.exp),
    "two-piece logit-normal": two_piece(special.expit),
}


@pytest.mark.parametrize(
    ("key", "estimate"),
    [
        ("coverage.routine", "{value: 70%, low: 50%, high: 85%, distribution: beta}"),
        ("coverage.routine", "{mean: 70%, sd: 0.1, distribution: beta}"),
        ("coverage.routine", "{value: 70%, low: 40%, high: 80%}"),
        ("visit.cost", "{value: 20, low: 10, high: 35, distribution: gamma}"),
        ("visit.cost", "{mean: 20, sd: 5, distribution: gamma}"),
        ("visit.cost", "{mean: 20, sd: 5, distribution: lognormal}"),
        ("visit.cost", "{value: 20, low: 10, high: 40}"),
        ("visit.cost", "{mean: 20, low: 10, high: 40}"),
        ("visit.cost", "{value: 20, low: 0, high: 30}"),
        ("visit.cost", "{value: 20, low: 10, high: 35, distribution: uniform}"),
        ("visit.cost", "{value: 20, low: 10, high: 35, distribution: triangular}"),
    ],
)
def test_a_reader_can_draw_the_same_values_from_the_table(key, estimate):
    parameters, shares = ode_model.load(None, {key: estimate}), np.array([0.05, 0.3, 0.6, 0.95])
    row = ode_model.parameter_table(parameters).set_index("parameter").loc[key]
    theirs = QUANTILES[row["family"]](shares, *map(float, re.findall(r"= ([^,]+)", row["shape"])))
    assert theirs == pytest.approx(parameters.select(key)[0].quantile(shares), rel=1e-3)


def test_a_countrys_tables_and_verdicts_agree_with_its_ladder():
    kenya = ode_model.load("kenya")
    found = appraise(kenya)
    steps, tables = ode_model.ladder(kenya), every_table(found)
    last = steps[steps["worth_at_gdp"]].iloc[-1]
    icers = tables["table_ladder"].cells.filter(like="ICER").iloc[:, 0]
    stated = tables["table_comparison"].cells.set_index("Outcome").loc["ICER, per DALY averted"]
    assert stated.iloc[1] == icers[last["step"] - 1]
    assert stated.iloc[1].startswith(f"{whole_money(last['icer'])} (")
    assert "the health system’s costs" in tables["cheers"].cells["From pedtb"][7]
    assert "households_exceed" not in parameter_names(found.sample)
    assert "the standard sample on which" in tables["table_results"].notes[0]
    assert not any(re.search(r"\b(inf|nan)\b", table.cells.to_csv()) for table in tables.values())
    other = every_table(appraise(kenya, draws=50))
    assert "not the standard sample" in other["table_results"].notes[0]

    verdicts = ode_model.verdicts(kenya).set_index("threshold")
    assert verdicts["best"].to_dict() == steps.attrs["best"]
    assert verdicts.loc["gdp", "added_cost"] == pytest.approx(
        steps["added_cost"][: last["step"]].sum()
    )
    assert verdicts.loc["gdp", "verdict"].startswith("At GDP per capita ($1,950 per DALY), steps 1")


def test_a_paper_has_only_the_strategies_listed_and_a_report_the_rungs_too():
    kenya = ode_model.load("kenya", {"compare": "contacts"})
    report, paper = (appraise(kenya, draws=20, only_listed=only) for only in (False, True))
    assert paper.base["strategy"].values.tolist() == ["status_quo", "contacts"]
    assert set(report.base["strategy"].values) == {"contacts", *report.rungs}


def test_bad_input_is_refused_with_nothing_written(pedtb, tmp_path):
    assert "'jpg' is not a format for figures" in pedtb("figures", "--format", "jpg").error
    idle = "focus.two_way=[tests.igra.cost, visit.cost]"
    assert "tests.igra.cost has no effect" in pedtb("figures", "--set", idle).error
    assert not list(tmp_path.iterdir())
