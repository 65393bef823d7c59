"""`pedtb optimise`."""

from pathlib import Path
from typing import Annotated

import typer

from ode_model.cli.options import (
    PLAN,
    BudgetOption,
    ForceOption,
    Format,
    FormatOption,
    ParamsArgument,
    PlotOption,
    SeedOption,
    SetOption,
    WtpOption,
    count,
    read_parameters,
)
from ode_model.cli.output import save_plot, show, tell
from ode_model.files.atomic import refuse_to_replace

app = typer.Typer()


@app.command(
    rich_help_panel=PLAN, epilog="Example: pedtb optimise --budget 150e6 --set search.ages=0-4"
)
def optimise(
    params: ParamsArgument = None,
    overrides: SetOption = None,
    budget: BudgetOption = None,
    wtp: WtpOption = None,
    draws: Annotated[
        int | None,
        typer.Option(
            parser=count,
            metavar="N",
            help="For the short list: 1,000, or 2,000 for a set without steps. 0 skips it.",
        ),
    ] = None,
    seed: SeedOption = 1,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE.yaml", help="Write the short list as strategies.")
    ] = None,
    force: ForceOption = False,
    format: FormatOption = Format.TABLE,
    plot: PlotOption = None,
    scenarios: Annotated[
        bool, typer.Option(help="Choose again under each of the file's scenarios.")
    ] = True,
) -> None:
    """Find the best programme for a budget or a threshold.

    It tries every combination of the routine screening, regimens, contact tracing, HIV clinic
    visits and screening of sick children under `search` in the parameters.
    """
    from ode_model.model.schema import SCHEMA

    # No warning of unused values: the search may use any test or regimen.
    parameters = read_parameters(params, overrides, SCHEMA)
    if out:
        refuse_to_replace(out, force)

    from ode_model.parameters.saving import save
    from ode_model.report import figures
    from ode_model.report.tables import planning as tables
    from ode_model.studies.search.optimise import optimise as search

    result = search(parameters, budget=budget, wtp=wtp, draws=draws, seed=seed, scenarios=scenarios)
    if plot:
        save_plot(figures.search(result), plot)
    if out:
        save(result.parameters, out, "The short list of pedtb optimise.", force=force)
        tell(f"Wrote {out}.")
    show(
        result.programmes,
        format,
        readable=tables.readable_search(result),
        title=parameters.title,
        notes=tables.search_notes(result),
    )
