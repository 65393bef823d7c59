"""`pedtb cea`: decision analysis of a PSA, ours or another model's."""

from contextlib import suppress
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from ode_model.cli.options import (
    UNCERTAINTY,
    ColumnOption,
    Format,
    FormatOption,
    PlotOption,
    amount,
    number,
    pairs,
    parse_any_amount,
)
from ode_model.cli.output import save_plot, show
from ode_model.cli.ranges import Parser, read_number, read_range
from ode_model.cli.reading import reads_tables, table_argument, table_option
from ode_model.errors import InputError, warn
from ode_model.files.numbers import parse_count
from ode_model.files.source import TableFile

if TYPE_CHECKING:
    import xarray as xr

    from ode_model.report.figures.chart import Chart
    from ode_model.report.tables.decision import View

app = typer.Typer()

PRINTED_STEPS = 20  # of the default range of thresholds; a figure takes a finer one
FEWEST_FOR_A_CURVE = 10
_OTHERS, _STUDY = "Another model's results", "A study, for --show evsi"


class Show(StrEnum):
    FRONTIER = "frontier"
    PLANE = "plane"
    ACCEPTABILITY = "acceptability"
    LOSS = "loss"
    EVPI = "evpi"
    EVPPI = "evppi"
    EVSI = "evsi"


class Data(StrEnum):
    BINOMIAL = "binomial"
    POISSON = "poisson"
    NORMAL = "normal"


def _study_option(metavar: str, help: str, **settings: Any) -> Any:
    return typer.Option(metavar=metavar, help=help, rich_help_panel=_STUDY, **settings)


def _study_number(metavar: str, help: str) -> Any:
    return _study_option(metavar, help, parser=number)


@app.command(
    rich_help_panel=UNCERTAINTY,
    epilog="Example: pedtb cea psa.nc --show acceptability --wtp 6414 --plot curves.png",
)
@reads_tables()
def cea(
    file: Annotated[
        TableFile,
        table_argument(
            help="A result of pedtb psa, or another model's table: long (strategy, cost, effect "
            "or dalys, and draw), wide (cost_A, effect_A, ...), or as TreeAge, SAVI, BCEAweb, "
            "dampack, heemod, hesim or Amua saved it.",
        ),
    ],
    what: Annotated[
        Show,
        typer.Option(
            "--show",
            metavar="ANALYSIS",
            help="frontier, plane (each draw's increments), acceptability, loss, evpi, evppi "
            "or evsi (the value of a study).",
        ),
    ] = Show.FRONTIER,
    wtp: Annotated[
        list[str] | None,
        typer.Option(
            metavar="AMOUNT",
            help="Willingness to pay per unit of effect, or FROM:TO:STEP. Repeatable. "
            "By default, a range that covers the decision.",
        ),
    ] = None,
    group: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME+NAME",
            help="For evppi: parameters, or prefixes such as tests.tst, to learn together. "
            "Repeatable. By default, each parameter or together group alone.",
        ),
    ] = None,
    parameters: Annotated[
        TableFile | None,
        table_option(
            metavar="TABLE",
            help="For evppi and evsi: each draw's parameters. By default, FILE's other columns.",
            rich_help_panel=_OTHERS,
        ),
    ] = None,
    comparator: Annotated[
        str | None,
        typer.Option(metavar="STRATEGY", help="The origin of the plane. By default, the first."),
    ] = None,
    column: ColumnOption = None,
    format: FormatOption = Format.TABLE,
    plot: PlotOption = None,
    effects: Annotated[
        TableFile | None,
        table_option(
            metavar="TABLE", help="The effects, if FILE has only costs.", rich_help_panel=_OTHERS
        ),
    ] = None,
    where: Annotated[
        list[str] | None,
        typer.Option(
            metavar="HEADER=VALUE",
            help="Read only these rows, such as one subgroup's. Repeatable.",
            rich_help_panel=_OTHERS,
        ),
    ] = None,
    study: Annotated[str | None, _study_option("PARAMETER", "What the study measures.")] = None,
    size: Annotated[
        list[str] | None,
        _study_option("N", "Participants, or FROM:TO:STEP. Repeatable. By default, a wide range."),
    ] = None,
    data: Annotated[
        Data | None,
        _study_option(
            "KIND",
            "What each participant gives: binomial (yes or no; the default), poisson (a count of "
            "events) or normal (a measurement).",
        ),
    ] = None,
    sensitivity: Annotated[
        str | None,
        _study_option("SHARE", "Of a binomial study's test, or a parameter's name. By default, 1."),
    ] = None,
    specificity: Annotated[str | None, _study_option("SHARE", "Likewise.")] = None,
    exposure: Annotated[
        float | None,
        _study_number("TIME", "For poisson: each one's time at risk, in the rate's units (1)."),
    ] = None,
    sd: Annotated[
        float | None, _study_number("NUMBER", "For normal: one measurement's standard deviation.")
    ] = None,
    years: Annotated[float | None, _study_number("NUMBER", "How long the decision lasts.")] = None,
    discount: Annotated[
        float | None, _study_number("RATE", "Over those years. By default, 3%.")
    ] = None,
    people: Annotated[
        float | None, _study_number("NUMBER", "People affected a year, if costs are per person.")
    ] = None,
    fixed_cost: Annotated[
        float | None, _study_option("AMOUNT", "The study's cost, whatever its size.", parser=amount)
    ] = None,
    unit_cost: Annotated[
        float | None, _study_option("AMOUNT", "Each participant's cost.", parser=amount)
    ] = None,
) -> None:
    """Frontier, acceptability and value of information, from our PSA or any model's."""
    design: dict[str, Any] = {
        "parameter": study,
        "sizes": [value for text in size or () for value in _values(text, "--size", parse_count)]
        or None,
        "data": data,
        "sensitivity": _number_or_name(sensitivity),
        "specificity": _number_or_name(specificity),
        "exposure": exposure,
        "sd": sd,
        "years": years,
        "discount": discount,
        "people": people,
        "fixed_cost": fixed_cost,
        "unit_cost": unit_cost,
    }
    design = {name: value for name, value in design.items() if value is not None}
    learns = what in (Show.EVPPI, Show.EVSI)
    if (group and what is not Show.EVPPI) or (parameters and not learns):
        raise InputError("--group and --parameters are for EVPPI. Add --show evppi.")
    if design and what is not Show.EVSI:
        raise InputError("--study and the options that describe one are for EVSI. Add --show evsi.")
    if what is Show.EVSI and not study:
        raise InputError("Name what the study measures with --study. --show evppi ranks them.")
    if comparator and not (what is Show.PLANE or (what is Show.FRONTIER and plot)):
        raise InputError("--comparator is the origin of the plane. Add --show plane.")
    for source in filter(None, (file, parameters, effects)):
        if plot and plot.with_suffix(".csv").resolve() == Path(source).resolve():
            raise InputError(f"{plot}: its data would replace {source}. Give it another name.")
    given = _thresholds(wtp or [])
    result = _read(file, parameters or learns, effects, pairs(column, "--column"), _where(where))

    from ode_model import economics
    from ode_model.report.tables import decision as tables

    if what is Show.EVPPI:
        view = tables.evppi_view(found := economics.evppi(result, given or None, group or None))
    elif what is Show.EVSI:
        view = tables.evsi_view(found := economics.evsi(result, wtp=given or None, **design))
    else:
        view, found = _compared(what, result, given, comparator, format, plotted=bool(plot))
    if plot:
        save_plot(_figure(what, found), plot)
    table, readable, notes = view
    notes += tables.source_notes(result, uncertainty=what is not Show.FRONTIER)
    show(table, format, readable=readable, title=result.attrs["title"], notes=notes)


def _compared(
    what: Show,
    result: "xr.Dataset",
    given: list[float],
    comparator: str | None,
    format: Format,
    plotted: bool,
) -> "tuple[View, xr.Dataset]":
    """An analysis that needs no parameters, as it is printed and as it is drawn."""
    from ode_model import economics
    from ode_model.economics.draws import with_thresholds
    from ode_model.report.tables import decision as tables

    # A few thresholds are marked on a figure, in place of the result's own; many are its axis.
    few = len(given) < FEWEST_FOR_A_CURVE
    marked = result
    if given and few:
        marked = with_thresholds(result, given)
    if what is Show.FRONTIER:
        view = tables.frontier_view(economics.mean_frontier(result), given)
        return view, economics.increments(marked, comparator) if plotted else result
    if what is Show.PLANE:
        found = economics.increments(marked, comparator)
        return tables.plane_view(found, format is not Format.TABLE), found
    analysis = {
        Show.ACCEPTABILITY: economics.acceptability,
        Show.LOSS: economics.expected_loss,
        Show.EVPI: economics.evpi,
    }[what]
    found = analysis(result, given or economics.wtp_range(result, PRINTED_STEPS))
    view = tables.curves_view(found)
    if plotted and few:
        widest = max(map(economics.wtp_range, (result, marked)), key=max)
        found = analysis(marked, [*widest, *given])
    return view, found


def _values(text: str, option: str, parse: Parser) -> list[float]:
    from ode_model.economics.decision import MAX_THRESHOLDS

    if ":" in text:
        return read_range(text, option, MAX_THRESHOLDS, parse)
    return [read_number(text, option, parse)]


def _thresholds(texts: list[str]) -> list[float]:
    from ode_model.economics.decision import checked_thresholds

    return [
        value
        for text in texts
        for value in checked_thresholds(_values(text, "--wtp", parse_any_amount))
    ]


def _number_or_name(text: str | None) -> float | str | None:
    with suppress(InputError):
        return None if text is None else read_number(text, "")
    return text


def _where(texts: list[str] | None) -> dict[str, str]:
    if len(found := pairs(texts, "--where")) < len(texts or ()):
        raise InputError("--where names a column twice. Subgroups are analysed one at a time.")
    return found


def _read(
    file: TableFile,
    parameters: TableFile | bool,
    effects: TableFile | None,
    columns: dict[str, str],
    where: dict[str, str],
) -> "xr.Dataset":
    from ode_model.economics import read_results
    from ode_model.economics.draws import solved_only

    if not _is_netcdf(path := Path(file)):
        return read_results(file, parameters, columns, effects=effects, where=where)
    stated = (columns, where, effects, file.sheet, file.encoding, file.missing)
    if any(stated) or isinstance(parameters, TableFile):
        raise InputError(f"{file} describes itself. Leave out the options for reading a table.")

    from ode_model.studies.psa.job import shard_of
    from ode_model.studies.solving.saved import open_psa

    result = open_psa(path)
    if (shard := shard_of(result)).count > 1:
        warn(f"{file} is only shard {shard} of a PSA. Merge the shards to use every draw.")
    return solved_only(result)


def _is_netcdf(file: Path) -> bool:
    # A pipe is not looked into, since it can be read only once. The readers explain a bad path.
    with suppress(OSError):
        if file.is_file():
            with file.open("rb") as opened:
                if opened.read(4) == b"\x89HDF":
                    return True
    return file.suffix.lower() == ".nc"


def _figure(what: Show, found: "xr.Dataset") -> "Chart":
    from ode_model.report import figures

    draw = {
        Show.ACCEPTABILITY: figures.acceptability,
        Show.LOSS: figures.expected_loss,
        Show.EVPI: figures.evpi,
        Show.EVPPI: figures.evppi,
        Show.EVSI: figures.evsi,
    }
    return draw.get(what, figures.psa_plane)(found)
