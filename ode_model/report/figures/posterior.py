"""What the targets of a PSA changed."""

import math

import xarray as xr
from matplotlib.ticker import MaxNLocator

from ode_model.report.figures.chart import (
    BLUE,
    GREY,
    PERCENT,
    THOUSANDS,
    VERMILION,
    Chart,
    styled,
    wrapped,
)
from ode_model.report.tables.psa import most_changed
from ode_model.studies.psa.posterior import prior_and_posterior
from ode_model.studies.solving.results import parameters_of

_COLOURS = {"prior": GREY, "target": VERMILION, "posterior": BLUE}


@styled
def posterior(result: xr.Dataset, top: int = 6) -> Chart:
    """Draw prior against posterior, for each target and the parameters that changed most.

    Args:
        result: What `psa` returned when given `targets`.
        top: The most parameters to show.

    Returns:
        The figure, whose `data` has every parameter.
    """
    rows, parameters = most_changed(result, top).to_dict("records"), parameters_of(result)
    across = min(len(rows), 2)
    down = math.ceil(len(rows) / across)
    chart = Chart(prior_and_posterior(result), height=0.5 + 1.3 * down)
    chart.suptitle("Medians and 95% intervals, before and after the targets", x=0.01, ha="left")
    for place, row in enumerate(rows, 1):
        axes, is_target = chart.add_subplot(down, across, place), row["kind"] == "target"
        names = [name for name in _COLOURS if is_target or name != "target"]
        for height, name in enumerate(names):
            ends, colour = (row[f"{name}_low"], row[f"{name}_high"]), _COLOURS[name]
            axes.plot(ends, (height, height), color=colour, linewidth=2.5)
            axes.plot(row[name], height, "o", color=colour, markeredgecolor="white", markersize=7)
        axes.set_yticks(range(len(names)), [name.capitalize() for name in names])
        axes.set_ylim(len(names) - 0.4, -0.6)
        axes.grid(axis="y", visible=False)
        share = not is_target and parameters.select(row["name"])[0].domain.is_share
        axes.xaxis.set_major_locator(MaxNLocator(4))
        axes.xaxis.set_major_formatter(PERCENT if share else THOUSANDS)
        axes.set_title(wrapped(row["label"], 38), fontsize=9)
    return chart
