"""`pedtb rollout`."""

from typing import Annotated

import typer

from ode_model.cli.options import (
    PLAN,
    Format,
    FormatOption,
    ParamsArgument,
    PlotOption,
    SetOption,
    StrategyOption,
)
from ode_model.cli.output import save_plot, show
from ode_model.cli.sensitivity import read_for_study

app = typer.Typer()


@app.command(
    rich_help_panel=PLAN,
    epilog="Example: pedtb rollout --strategy routine_2 --scale-up 3 --years 10",
)
def rollout(
    params: ParamsArgument = None,
    overrides: SetOption = None,
    strategy: StrategyOption = None,
    years: Annotated[int, typer.Option(help="The horizon.")] = 10,
    scale_up: Annotated[float, typer.Option(help="Years taken to reach full coverage.")] = 3,
    start: Annotated[float, typer.Option(help="Years from now until it begins.")] = 0,
    stop: Annotated[
        float | None, typer.Option(help="Years from now until it ends, if it does.")
    ] = None,
    format: FormatOption = Format.TABLE,
    plot: PlotOption = None,
) -> None:
    """Scale a strategy up: budget, tests and lives, year by year."""
    parameters = read_for_study(params, overrides, [strategy])

    from ode_model.report import figures
    from ode_model.report.tables import planning as tables
    from ode_model.studies.rollout import rollout as project

    result = project(parameters, strategy, years=years, scale_up=scale_up, start=start, stop=stop)
    if plot:
        save_plot(figures.rollout(result), plot)
    show(
        tables.rollout_table(result),
        format,
        readable=tables.readable_rollout(result),
        title=result.attrs["comparison"],
        notes=tables.rollout_notes(result),
    )
