"""`pedtb plan`."""

import textwrap
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

from ode_model.cli.options import (
    START,
    ColumnOption,
    Format,
    FormatOption,
    SampleSeedOption,
    SetOption,
    count,
    number,
    pairs,
    read_parameters,
)
from ode_model.cli.output import show, tell
from ode_model.cli.reading import reads_tables, table_option
from ode_model.files.source import TableFile

app = typer.Typer()

_TERMS = "The plan's terms, in place of those in PARAMS"


class Shown(StrEnum):
    STEPS = "steps"
    TARGETS = "targets"
    SUPPLIES = "supplies"
    BUDGET = "budget"
    REGIONS = "regions"


def _term(metavar: str, help: str, **more: Any) -> Any:
    return typer.Option(metavar=metavar, help=help, rich_help_panel=_TERMS, **more)


@app.command(
    rich_help_panel=START,
    epilog="Example: pedtb plan nigeria --currency NGN --exchange-rate 1500 --out nigeria.xlsx",
)
@reads_tables()
def plan(
    params: Annotated[
        str,
        typer.Argument(metavar="PARAMS", help="A country, a plan's workbook, or a parameter file."),
    ],
    out: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE", help="The workbook (.xlsx), or a brief (.html). Repeatable."),
    ] = None,
    shown: Annotated[Shown, typer.Option("--show", help="The table to print.")] = Shown.STEPS,
    format: FormatOption = Format.TABLE,
    start: Annotated[int | None, _term("YEAR", "The first year. By default, next year.")] = None,
    years: Annotated[int | None, _term("N", "How many years, up to 10. By default, 3.")] = None,
    scale_up: Annotated[
        float | None, _term("YEARS", "The time to reach full coverage. By default, 2.")
    ] = None,
    currency: Annotated[
        str | None, _term("CODE", "Of the results, and of --budget, --total and --wtp.")
    ] = None,
    exchange_rate: Annotated[
        str | None, _term("RATE", "Units of that currency to one US dollar.")
    ] = None,
    inflation: Annotated[
        float | None, _term("SHARE", "The yearly rise in prices, as in 5%.", parser=number)
    ] = None,
    budget: Annotated[
        str | None, _term("MONEY", "The most to add to today's cost, a year at full scale.")
    ] = None,
    total: Annotated[str | None, _term("MONEY", "The most to add over all the years.")] = None,
    wtp: Annotated[
        str | None, _term("MONEY", "What averting a DALY is worth. By default, GDP per capita.")
    ] = None,
    include: Annotated[
        list[str] | None, _term("STEP", "A step to take first, worth it or not. Repeatable.")
    ] = None,
    exclude: Annotated[list[str] | None, _term("STEP", "A step never to take. Repeatable.")] = None,
    regions: Annotated[
        TableFile | None, table_option(help="A table of regions, with their notifications.")
    ] = None,
    column: ColumnOption = None,
    by_region: Annotated[
        bool, typer.Option("--by-region", help="Show each region's targets, supplies or budget.")
    ] = False,
    overrides: SetOption = None,
    draws: Annotated[
        int | None,
        typer.Option(parser=count, metavar="N", help="The size of the sample. By default, 1,000."),
    ] = None,
    seed: SampleSeedOption = None,
    force: Annotated[
        bool, typer.Option("--force", help="Replace another workbook, keeping a dated copy of it.")
    ] = False,
) -> None:
    """Make a plan to submit: targets, supplies and a budget, by year and region."""
    from ode_model.model.schema import SCHEMA

    parameters = read_parameters(params, overrides, SCHEMA)

    from ode_model.parameters.loading import is_workbook
    from ode_model.report import plan as planning
    from ode_model.report.plan import tables, words

    for path in out or ():
        planning.check_out(parameters, path, force, regions)
    proposal = planning.plan(
        parameters,
        start=start,
        years=years,
        scale_up=scale_up,
        budget=budget,
        total=total,
        wtp=wtp,
        currency=currency,
        exchange_rate=exchange_rate,
        inflation=inflation,
        include=include,
        exclude=exclude,
        regions=regions,
        columns=pairs(column, "--column"),
        draws=draws,
        seed=seed,
    )
    found, table = proposal.found, proposal.table(shown, by_region)
    # Workbooks first, since only they can be refused.
    paths = sorted(dict.fromkeys(out or ()), key=is_workbook, reverse=True)
    copies = {path: proposal.save(path, force=force) for path in paths}
    notes = [textwrap.fill(note, 100) for note in words.notes(found, tables.caption(found, shown))]
    readable = tables.readable(found, shown, by_region) if format is Format.TABLE else None
    show(table, format, readable=readable, title=words.title(found), notes=notes)
    for path, copy in copies.items():
        kept = f" The old one, with any formatting of yours, is kept as {copy}." if copy else ""
        tell(f"Wrote {path}.{kept}")
    if is_workbook(parameters.origin) and not any(map(is_workbook, out or ())):
        tell(f"{params} is as you saved it. To bring its results up to date, add --out {params}")
