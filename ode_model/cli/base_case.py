"""`pedtb run`, `params`, `init` and `examples`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from ode_model.cli.options import (
    START,
    ForceOption,
    Format,
    FormatOption,
    ParamsArgument,
    PlotOption,
    SetOption,
    Solver,
    read_paediatric,
)
from ode_model.cli.output import save_plot, show, tell
from ode_model.errors import quoted

app = typer.Typer()


class Split(StrEnum):
    AGE = "age"
    HIV = "hiv"
    BCG = "bcg"
    KIND = "kind"


@app.command(
    rich_help_panel=START,
    epilog="Example: pedtb run --set infection.annual_risk=2% --plot plane.png",
)
def run(
    params: ParamsArgument = None,
    overrides: SetOption = None,
    solver: Annotated[
        Solver | None,
        typer.Option(
            help="ivp integrates to equilibrium; exact solves for it. By default ivp, or exact "
            "where a year has several age bands, as in the countries."
        ),
    ] = None,
    by: Annotated[
        list[Split] | None,
        typer.Option(help="Split outcomes by age, hiv or bcg (repeatable), or cost by kind."),
    ] = None,
    format: FormatOption = Format.TABLE,
    plot: PlotOption = None,
) -> None:
    """Compare the strategies: costs, cases, deaths, DALYs and ICERs."""
    parameters = read_paediatric(params, overrides)

    from ode_model.model.outcomes import MAIN_OUTCOMES
    from ode_model.report import figures
    from ode_model.report.tables import base_case as tables
    from ode_model.report.tables.ladder import after_the_base_case
    from ode_model.studies import base_case

    result = base_case.run(parameters, solver=solver.value if solver else None)
    if by:
        data = tables.breakdown(result, [split.value for split in by])
        readable = data[[column for column in data if column in ("strategy", *by, *MAIN_OUTCOMES)]]
    else:
        data, readable = tables.comparison(result), tables.readable_base_case(parameters, result)
    if plot:
        save_plot(figures.plane(result), plot)
    notes = [
        tables.status_quo_sentence(result),
        *([] if solver else [f"Solver: {result.attrs['solver']}."]),
        *tables.tie_notes(result),
        *tables.own_strategy_notes(parameters),
        *after_the_base_case(parameters, result),
    ]
    show(data, format, readable=readable, title=parameters.title, notes=notes)


@app.command(
    "params", rich_help_panel=START, epilog="Example: pedtb params --set disease.detection=50%"
)
def show_params(
    params: ParamsArgument = None,
    overrides: SetOption = None,
    format: FormatOption = Format.TABLE,
    unused: Annotated[
        bool, typer.Option("--all", help="Include the values of options that are off.")
    ] = False,
    as_yaml: Annotated[
        bool, typer.Option("--yaml", help="Print one self-contained parameter file instead.")
    ] = False,
) -> None:
    """Show every resolved value, with its interval and source."""
    parameters = read_paediatric(params, overrides)
    if as_yaml:
        from ode_model.parameters.saving import resolved_yaml

        print(resolved_yaml(parameters), end="")
        return

    from ode_model.inputs.listing import parameter_table
    from ode_model.report.tables.base_case import readable_parameters

    settings = ("disease.risks_are", "prevention.offered", "prevention.regimen")
    show(
        parameter_table(parameters),
        format,
        readable=readable_parameters(parameters, unused).drop(columns="Meaning"),
        title=parameters.title,
        notes=[
            *(f"{key}: {parameters[key]}" for key in settings),
            *(f"{key}: {', '.join(parameters.names(key))}" for key in ("algorithms", "strategies")),
            "--yaml shows the algorithms and strategies in full.",
        ],
    )


@app.command(rich_help_panel=START, epilog="Example: pedtb init my.yaml --from kenya")
def init(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The parameter file to write.")],
    force: ForceOption = False,
    source: Annotated[
        str | None,
        typer.Option(
            "--from",
            metavar="PARAMS",
            help="Start from this country or file, with its prices and counts as comments.",
        ),
    ] = None,
) -> None:
    """Write a starter parameter file to edit."""
    from ode_model.files.atomic import refuse_to_replace, write_text
    from ode_model.inputs.loading import load
    from ode_model.model.starter import starter, starter_from

    refuse_to_replace(file, force)
    write_text(file, starter() if source is None else starter_from(load(source), file))
    tell(f"Wrote {file}. Edit it, then run: pedtb run {quoted(file)}")


@app.command(rich_help_panel=START, epilog="Example: pedtb examples")
def examples(
    folder: Annotated[Path, typer.Argument(metavar="FOLDER", help="Where to put them.")] = Path(
        "examples"
    ),
    force: Annotated[
        bool, typer.Option("--force", help="Replace files that differ from the examples.")
    ] = False,
) -> None:
    """Copy out the example files that the manual uses."""
    from ode_model.files.examples import copy_examples

    written = len(copy_examples(folder, force=force))
    if written:
        tell(f"Wrote {written} {'file' if written == 1 else 'files'} in {folder}.")
    else:
        tell(f"{folder} already holds every example.")
