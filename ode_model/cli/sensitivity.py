"""`pedtb one-way`, `two-way`, `threshold` and `sobol`."""

from collections.abc import Sequence
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated, Any

import typer

from ode_model.cli.options import (
    UNCERTAINTY,
    Format,
    FormatOption,
    ParamsArgument,
    PlotOption,
    SeedOption,
    SetOption,
    StrategyOption,
    WtpOption,
    read_parameters,
)
from ode_model.cli.output import save_plot, show
from ode_model.cli.ranges import read_range
from ode_model.report.formatting import money

if TYPE_CHECKING:
    from ode_model.parameters.parameters import Parameters

app = typer.Typer()


class Measure(StrEnum):
    ICER = "icer"
    NET_BENEFIT = "net_benefit"
    ADDED_COST = "added_cost"
    DALYS_AVERTED = "dalys_averted"


class SobolMeasure(StrEnum):
    NET_BENEFIT = "net_benefit"
    ADDED_COST = "added_cost"
    DALYS_AVERTED = "dalys_averted"


ComparatorOption = Annotated[
    str | None,
    typer.Option(metavar="NAME", help="By default, that of the file's focus, or the status quo."),
]
MeasureOption = Annotated[Measure, typer.Option(help="The result to examine.")]
StrategiesOption = Annotated[
    list[str] | None,
    typer.Option("--strategy", metavar="NAME", help="Only these, against the first. Repeatable."),
]
_RANGE: dict[str, Any] = {
    "metavar": "FROM:TO[:STEP]",
    "help": "By default, the parameter's interval.",
}


def read_for_study(
    source: str | None,
    overrides: Sequence[str] | None,
    strategies: Sequence[str | None] | None,
    varied: Sequence[str] = (),
) -> "Parameters":
    """The parameters, with a warning of any edit that neither they nor this study use."""
    from ode_model.model.schema import SCHEMA
    from ode_model.model.usage import warn_of_unused

    parameters = read_parameters(source, overrides, SCHEMA)
    warn_of_unused(parameters, varied, strategies or ())
    return parameters


def _values(text: str | None, option: str) -> list[float] | None:
    from ode_model.studies.sensitivity.sweeps import MAX_GRID

    return None if text is None else read_range(text, option, MAX_GRID)


@app.command(
    rich_help_panel=UNCERTAINTY,
    epilog="Example: pedtb one-way --strategy routine_2 --plot tornado.png",
)
def one_way(
    params: ParamsArgument = None,
    overrides: SetOption = None,
    strategy: StrategyOption = None,
    comparator: ComparatorOption = None,
    measure: MeasureOption = Measure.ICER,
    wtp: WtpOption = None,
    format: FormatOption = Format.TABLE,
    plot: PlotOption = None,
) -> None:
    """Each uncertain parameter at its limits: the tornado."""
    parameters = read_for_study(params, overrides, [strategy, comparator])

    from ode_model.report import figures
    from ode_model.report.tables import sensitivity as tables
    from ode_model.studies.sensitivity.one_way import one_way as analyse

    result = analyse(parameters, strategy, comparator, measure=measure.value, wtp=wtp)
    if plot:
        save_plot(figures.tornado(result), plot)
    show(
        tables.one_way_table(result),
        format,
        readable=tables.readable_one_way(result),
        title=result.attrs["comparison"],
        notes=[*tables.pair_notes(result.attrs), tables.one_way_note(result)],
    )


@app.command(
    rich_help_panel=UNCERTAINTY,
    epilog="Example: pedtb two-way --x infection.annual_risk --x-range 1%:5% --y disease.detection",
)
def two_way(
    params: ParamsArgument = None,
    overrides: SetOption = None,
    x: Annotated[
        list[str] | None,
        typer.Option(
            "--x",
            metavar="KEY",
            help="Repeat it to link several. By default, from the file's focus.",
        ),
    ] = None,
    y: Annotated[
        list[str] | None,
        typer.Option("--y", metavar="KEY", help="Likewise."),
    ] = None,
    x_range: Annotated[str | None, typer.Option(**_RANGE)] = None,
    y_range: Annotated[str | None, typer.Option(**_RANGE)] = None,
    strategies: StrategiesOption = None,
    wtp: WtpOption = None,
    format: FormatOption = Format.TABLE,
    plot: PlotOption = None,
) -> None:
    """Two parameters on a grid: ICERs and the best strategy."""
    parameters = read_for_study(params, overrides, strategies, [*(x or ()), *(y or ())])

    from ode_model.report import figures
    from ode_model.report.tables import sensitivity as tables
    from ode_model.studies.sensitivity import sweeps

    result = sweeps.two_way(
        parameters,
        x or None,
        y or None,
        _values(x_range, "--x-range"),
        _values(y_range, "--y-range"),
        strategies=strategies,
        wtp=wtp,
    )
    if plot:
        save_plot(figures.two_way(result, strategies[1:] if strategies else None), plot)
    show(
        tables.sweep_table(result),
        format,
        readable=tables.readable_two_way(result),
        title=f"{result['x'].long_name} (x) by {result['y'].long_name} (y)",
        notes=[
            *tables.pair_notes(result.attrs),
            *tables.axes_notes(result),
            f"{result['best'].size:,} points. ICERs are against {result['label'].values[0]}, and "
            f"the best is at {money(result.attrs['wtp'])} per DALY averted.",
        ],
    )


@app.command(
    rich_help_panel=UNCERTAINTY,
    epilog="Example: pedtb threshold --parameter infection.annual_risk --range 0.1%:10%",
)
def threshold(
    parameter: Annotated[
        list[str], typer.Option(metavar="KEY", help="The one to sweep. Repeat it to link several.")
    ],
    params: ParamsArgument = None,
    overrides: SetOption = None,
    span: Annotated[str | None, typer.Option("--range", **_RANGE)] = None,
    strategies: StrategiesOption = None,
    wtp: WtpOption = None,
    format: FormatOption = Format.TABLE,
    plot: PlotOption = None,
) -> None:
    """The values of a parameter at which the best strategy changes."""
    parameters = read_for_study(params, overrides, strategies, parameter)

    from ode_model.report import figures
    from ode_model.report.tables import sensitivity as tables
    from ode_model.studies.sensitivity import sweeps

    result = sweeps.threshold(
        parameters, parameter, _values(span, "--range"), strategies=strategies, wtp=wtp
    )
    if plot:
        save_plot(figures.threshold(result, strategies[1:] if strategies else None), plot)
    notes = tables.pair_notes(result.attrs)
    if not result.sizes["switch"]:
        notes.append("The best strategy does not change in this range.")
    show(
        tables.switch_table(result),
        format,
        readable=tables.readable_switches(result),
        title=f"{result['value'].long_name}, at {money(result.attrs['wtp'])} per DALY averted",
        notes=notes,
    )


@app.command(
    rich_help_panel=UNCERTAINTY, epilog="Example: pedtb sobol --samples 1024 --plot sobol.png"
)
def sobol(
    params: ParamsArgument = None,
    overrides: SetOption = None,
    strategy: StrategyOption = None,
    comparator: ComparatorOption = None,
    measure: Annotated[
        SobolMeasure, typer.Option(help="The result to examine.")
    ] = SobolMeasure.NET_BENEFIT,
    wtp: WtpOption = None,
    samples: Annotated[int, typer.Option(help="Base samples, N: a power of 2.")] = 1024,
    seed: SeedOption = 1,
    format: FormatOption = Format.TABLE,
    plot: PlotOption = None,
) -> None:
    """Each parameter's share of the variance: Sobol indices."""
    parameters = read_for_study(params, overrides, [strategy, comparator])

    from ode_model.report import figures
    from ode_model.report.tables import sensitivity as tables
    from ode_model.studies.sensitivity.sobol import sobol as analyse

    result = analyse(
        parameters, strategy, comparator, measure=measure.value, wtp=wtp, samples=samples, seed=seed
    )
    if plot:
        save_plot(figures.sobol(result), plot)
    show(
        tables.sobol_table(result),
        format,
        readable=tables.readable_sobol(result),
        title=f"{result.attrs['comparison']}: {measure.value}",
        notes=[
            *tables.pair_notes(result.attrs),
            "Intervals are 95%. An index below zero is sampling noise: read it as zero.",
        ],
    )
