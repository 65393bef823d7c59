"""`pedtb ladder`."""

import typer

from ode_model.cli.options import (
    START,
    BudgetOption,
    Format,
    FormatOption,
    JudgeAtOption,
    ParamsArgument,
    SampleSeedOption,
    SampleSizeOption,
    SetOption,
    read_paediatric,
)
from ode_model.cli.output import show

app = typer.Typer()


@app.command(rich_help_panel=START, epilog="Example: pedtb ladder nigeria --budget 3e6")
def ladder(
    params: ParamsArgument = None,
    overrides: SetOption = None,
    budget: BudgetOption = None,
    wtp: JudgeAtOption = None,
    draws: SampleSizeOption = None,
    seed: SampleSeedOption = None,
    format: FormatOption = Format.TABLE,
) -> None:
    """Say what to do first, second and third, and what a budget buys."""
    parameters = read_paediatric(params, overrides)

    from ode_model.inputs.thresholds import known_thresholds
    from ode_model.report.advice import worded
    from ode_model.report.tables.ladder import ladder_notes, readable_ladder
    from ode_model.studies.ladder.ladder import climb

    thresholds, found = known_thresholds(parameters, wtp), climb(parameters, draws, seed)
    table = worded(found, thresholds, budget)
    notes = ladder_notes(found, table, budget)
    show(table, format, readable=readable_ladder(table), title=parameters.title, notes=notes)
