"""`pedtb countries`, `country` and `compare`."""

from pathlib import Path
from typing import Annotated

import typer

from ode_model.cli.options import (
    LOCAL,
    START,
    ForceOption,
    Format,
    FormatOption,
    PlotOption,
    SetOption,
    Solver,
    SolverOption,
    read_paediatric,
)
from ode_model.cli.output import save_plot, show, tell
from ode_model.cli.reading import reads_tables, table_option
from ode_model.errors import InputError, quoted
from ode_model.files.source import TableFile

app = typer.Typer()


@app.command(rich_help_panel=START, epilog="Example: pedtb countries --format csv")
def countries(format: FormatOption = Format.TABLE) -> None:
    """List the bundled countries, and each one's ladder."""
    from ode_model.report.tables.country import countries_notes, readable_countries
    from ode_model.studies.countries import countries as listed

    table = listed()
    show(table, format, readable=readable_countries(table), notes=countries_notes(table))


@app.command(
    rich_help_panel=LOCAL,
    epilog="Example: pedtb country Malawi --download, or offline: "
    "pedtb country KEN --who downloads --profile profile.csv --out kenya.yaml",
)
@reads_tables()
def country(
    name: Annotated[
        str, typer.Argument(metavar="COUNTRY", help="Its English name or ISO code, such as MWI.")
    ] = "",
    who: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR",
            help="The folder with WHO's CSV files of incidence by age, notifications and contacts.",
        ),
    ] = None,
    profile: Annotated[
        TableFile | None, table_option(help="A CSV or xlsx table, a row a country.")
    ] = None,
    download: Annotated[
        bool,
        typer.Option(
            "--download",
            help="Fetch whichever of those two is not given, from WHO and the World Bank.",
        ),
    ] = False,
    cache: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Where downloads go. By default, your cache folder."),
    ] = None,
    out: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="By default ISO3.yaml, or profile.csv for --template."),
    ] = None,
    template: Annotated[
        bool,
        typer.Option("--template", help="Write a blank profile that says where figures are found."),
    ] = False,
    force: ForceOption = False,
    format: FormatOption = Format.TABLE,
) -> None:
    """Write a country's parameter file from WHO's data, and show how well it fits them."""
    if template and download:
        raise InputError("--template writes a blank profile, --download a full one. Keep one.")
    if cache and not download:
        raise InputError("--cache goes with --download. To read a cache, use --who and --profile.")
    if template:
        _template(name, out or Path(profile or "profile.csv"), force)
        return
    needed = {"a country's name or code": name}
    needed |= {} if download else {"--who": str(who or ""), "--profile": str(profile or "")}
    if absent := [words for words, given in needed.items() if not given]:
        raise InputError(
            f"Give {' and '.join(absent)}, as in: pedtb country KEN --who DIR --profile FILE. "
            "To fetch both, use --download; for a blank profile, --template."
        )

    from ode_model.files.atomic import refuse_to_replace
    from ode_model.inputs.country.derive import country_code
    from ode_model.report import caveats
    from ode_model.report.tables.country import FIT_NOTES, readable_fit
    from ode_model.studies import country as study

    out = out or Path(f"{country_code(name)}.yaml")
    if out.suffix.lower() not in (".yaml", ".yml"):
        raise InputError(f"{out}: a parameter file's name must end in .yaml.")
    refuse_to_replace(out, force)
    if download:
        sources = study.download_country(name, who, profile, cache=cache)
        again = f"--who {quoted(sources.who)} --profile {quoted(sources.profile)}"
        tell(f"Downloaded. To work offline, give: {again}")
        derived = study.country(name, *sources)
    else:
        assert who is not None
        assert profile is not None
        derived = study.country(name, who, profile)
    fit = derived.fit()
    derived.save(out, force=force)
    tell(f"Read {', '.join(map(str, derived.files))}.")
    notes = [*FIT_NOTES, *caveats.deaths(fit)]
    show(fit, format, readable=readable_fit(fit), title=derived.parameters.title, notes=notes)
    tell(
        f"Wrote {out}. Its costs are estimates by formula. "
        f"Read it, then run: pedtb run {quoted(out)}"
    )


def _template(name: str, out: Path, force: bool) -> None:
    from ode_model.inputs.country.derive import country_code
    from ode_model.inputs.country.profile import write_template

    iso3 = country_code(name)
    if iso3 and not (len(iso3) == 3 and iso3.isalpha()):
        raise InputError(f"'{name}' is not a country's name or code. To name the file, use --out.")
    write_template(out, iso3, force=force)
    tell(
        f"Wrote {out}. Fill in a row, then run: "
        f"pedtb country {iso3 or 'COUNTRY'} --who DIR --profile {quoted(out)}"
    )


@app.command(
    rich_help_panel=START, epilog="Example: pedtb compare brough2023 south_africa --plot both.png"
)
def compare(
    params: Annotated[
        list[str],
        typer.Argument(metavar="PARAMS...", help="Two or more countries, files or bundled sets."),
    ],
    overrides: SetOption = None,
    solver: SolverOption = Solver.EXACT,
    format: FormatOption = Format.TABLE,
    plot: PlotOption = None,
) -> None:
    """Show several parameter sets side by side. --set applies to each."""
    from ode_model.report.tables import country as tables
    from ode_model.studies import compare as study

    study.check_count(len(params))
    result = study.compare([read_paediatric(p, overrides) for p in params], solver=solver.value)
    table = study.comparison_table(result)
    if plot:
        from ode_model.report.figures.compare import side_by_side

        save_plot(side_by_side(result), plot)
    notes = tables.placeholder_notes(table)
    if format is Format.TABLE:
        notes.insert(
            0,
            "Costs per DALY are against the status quo. A strategy on its set's frontier has its "
            "ICER in brackets.",
        )
    show(table, format, readable=tables.readable_sets(table), notes=notes)
