"""`pedtb figures`."""

from pathlib import Path
from typing import Annotated

import typer

from ode_model.cli.options import (
    START,
    ParamsArgument,
    SetOption,
    WtpOption,
    count,
    read_paediatric,
)
from ode_model.cli.output import tell

app = typer.Typer()


@app.command(
    rich_help_panel=START, epilog="Example: pedtb figures my.yaml --out paper --format pdf"
)
def figures(
    params: ParamsArgument = None,
    overrides: SetOption = None,
    out: Annotated[Path, typer.Option(metavar="FOLDER", help="Where to put them.")] = Path(
        "figures"
    ),
    format: Annotated[
        str, typer.Option(metavar="png|pdf|svg|tiff", help="Of the figures.")
    ] = "png",
    wtp: WtpOption = None,
    draws: Annotated[
        int | None,
        typer.Option(
            parser=count, metavar="N", help="The size of the PSA. By default, that of pedtb ladder."
        ),
    ] = None,
    seed: Annotated[int | None, typer.Option(min=0, help="By default, 1.")] = None,
) -> None:
    """Write a paper's figures, tables, captions and CHEERS checklist."""
    parameters = read_paediatric(params, overrides)

    from ode_model.report.manuscript import write_figures

    paths = write_figures(
        parameters, out, format=format, wtp=wtp, draws=draws, seed=seed, notify=tell
    )
    tell(f"Wrote {len(paths)} files in {out}. {out / 'captions.md'} describes each figure.")
