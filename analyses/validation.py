"""Write docs/validation.md, its figure, and the table of results from which both are made."""

import hashlib
import textwrap
from pathlib import Path

import jinja2
import numpy as np
import pandas as pd
from ruamel.yaml import YAML
from validation_results import infant_trial, results

from ode_model.inputs.country.bundled import LARGEST, bundled_countries
from ode_model.parameters.countries import named_country
from ode_model.report.figures.chart import COLOURS, DOLLARS, Chart, styled
from ode_model.report.formatting import listed, number, percent, rough, whole_money
from ode_model.studies.country import KINDS

HERE = Path(__file__).resolve().parent
PAGE, FIGURE = HERE.parent / "docs/validation.md", HERE.parent / "docs/images/validation.png"
TABLE = HERE / "validation.csv"


def files():
    """Each country's file: the bundled ones, and those that only a published study needs."""
    others = sorted((HERE / "validation_countries").glob("*.yaml"))
    return {**bundled_countries(), **{named_country(path.stem): path for path in others}}


def digest(path):
    return hashlib.sha256(path.read_text("utf-8").encode()).hexdigest()[:8]


def write_table():
    about = ["iso3", "country", "bundled", "file_digest"]
    rows = [
        dict(zip(about, (c.code, c.name, c in bundled_countries(), digest(path)), strict=True))
        | results(path)
        for c, path in files().items()
    ]
    pd.DataFrame(rows).to_csv(TABLE, index=False, float_format="%.6g", lineterminator="\n")


def read_table():
    return pd.read_csv(TABLE, index_col="iso3", dtype={"file_digest": str})


def largest(table):
    return table[table["bundled"]].nlargest(LARGEST, "who_cases")


def page(table):
    published = YAML(typ="safe").load(HERE / "validation_published.yaml")
    top, cap_tb = largest(table), pd.Series(published["cap_tb"]["usd_per_daly"])
    finding = published["cap_tb_case_finding"]
    surveys = pd.Series(published["surveys"]["annual_risk_percent"]) / 100
    costs = top[list(KINDS)].fillna(np.inf)  # what averts nothing is the dearest of all
    styles = {
        "share": lambda value: percent(value, 2),
        "ratio": lambda value: number(value, 2) if not 0.995 <= value < 10 else f"{value:.1f}",
        "count": lambda value: number(rough(value)),
        "money": lambda value: whole_money(rough(value)) if value >= 0 else "saves money",
        "spread": lambda all_, write: "{} ({}–{})".format(*map(write, all_.quantile([0.5, 0, 1]))),
    }

    def names(chosen, ratios=None):
        return listed(
            [
                table["country"][code] + ("" if ratios is None else f" ({ratios[code]:.1f} times)")
                for code in chosen.index[chosen]
            ]
        ).replace("Philippines", "the Philippines")

    def passing(kind, threshold):
        verdicts = top[f"{kind}_at_{threshold}"][top["gdp_per_capita"].notna()].dropna()
        return f"{verdicts.sum():.0f} of {len(verdicts)}"

    environment = jinja2.Environment(trim_blocks=True, undefined=jinja2.StrictUndefined)
    environment.filters.update(styles)
    text = environment.from_string((HERE / "validation.md.jinja").read_text("utf-8")).render(
        **published,
        **styles,
        every=table,
        top=top,
        costs=costs,
        kinds=KINDS,
        names=names,
        passing=passing,
        deaths=top["deaths_without_hiv"] / top["who_deaths_without_hiv"],
        dodd_deaths=1000 / published["dodd_2018"]["screened_per_death_averted"],
        nine=table.loc[cap_tb.index],
        their_sick=pd.Series(finding["usd_per_daly"], dtype=float).fillna(np.inf),
        their_treated=pd.Series(finding["treated_ratio"]),
        infants=infant_trial("south_africa", published["moyo"]["unscreened_per_100"]),
        over_surveys=table["survey_risk"][surveys.index] / surveys,
        over_cap_tb=table["tracing_under_5"][cap_tb.index] / cap_tb,
    )
    wrap = textwrap.TextWrapper(105, subsequent_indent="  ", break_on_hyphens=False).fill
    return "".join(f"{wrap(line) if line[:2] == '- ' else line}\n" for line in text.splitlines())


@styled
def figure(table):
    shown = table[table["bundled"]].sort_values("contacts_under_5")
    chart = Chart(shown, height=7.6)
    axes, rows = chart.subplots(), np.arange(len(shown))
    gdp = shown["gdp_per_capita"]
    threshold = shown["threshold"].where(gdp.notna())
    span = "From the health-budget threshold to GDP per capita"
    axes.hlines(rows, threshold, gdp, color="0.85", linewidth=7, label=span, zorder=1)
    axes.scatter(gdp, rows, marker="|", s=50, color="0.4", linewidths=1)
    # 3HP saves money almost everywhere, which a logarithmic axis cannot show.
    kinds = {kind: words for kind, words in KINDS.items() if kind != "short_regimen"}
    edge = 2 * shown[list(kinds)].max(axis=None)
    for (kind, words), colour, marker in zip(kinds.items(), COLOURS, "osD^PX", strict=False):
        # The clinic's mark is the largest, so that it shows round another where they meet.
        size = 44 if kind == "hiv_clinic" else 20
        style = {"color": colour, "marker": marker, "linewidths": 0, "zorder": 3}
        axes.scatter(shown[kind], rows, s=size, label=words, **style)
        none = rows[shown[kind].isna()]
        axes.plot(np.full(len(none), edge), none, marker, color=colour, fillstyle="none", ms=5)
    axes.plot([], [], "^", color="0.3", fillstyle="none", label="Averts no DALYs")
    axes.set_yticks(rows, shown["country"] + np.where(gdp.isna(), " *", ""))
    axes.set(xscale="log", ylim=(len(rows) - 0.4, -0.6))
    axes.set_xlabel("US$ per DALY averted (* GDP per capita, and so costs, are placeholders)")
    axes.xaxis.set_major_formatter(DOLLARS)
    chart.legend(loc="outside upper center", ncols=3, fontsize=8)
    return chart


if __name__ == "__main__":
    write_table()
    PAGE.write_text(page(read_table()), "utf-8", newline="\n")
    figure(read_table()).savefig(FIGURE, dpi=110)
    print(f"Wrote {PAGE}, {FIGURE} and {TABLE}.")
