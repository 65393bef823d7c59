"""`pedtb evidence classify`."""

from pathlib import Path
from typing import Annotated

import typer
from typer import Option

from ode_model.cli.evidence.output import FileArgument, check_names
from ode_model.cli.options import ColumnOption, ForceOption, Format, FormatOption, pairs
from ode_model.cli.output import show, tell
from ode_model.cli.reading import reads_tables, table_option
from ode_model.errors import quoted
from ode_model.files.source import TableFile

app = typer.Typer()


def _print_definitions(wanted: bool) -> None:
    if wanted:
        from ode_model.evidence.surveillance.definitions import BUNDLED

        print(BUNDLED.read_text("utf-8"), end="")
        raise typer.Exit


@app.command(
    epilog="Example: pedtb evidence classify children.csv --denominators census.csv --out cases.csv"
)
@reads_tables(answers=True)
def classify(
    file: FileArgument,
    definitions: Annotated[
        Path | None, Option(metavar="FILE.yaml", help="Your own. By default, Brent 2018's.")
    ] = None,
    show_definitions: Annotated[
        bool,
        Option(
            "--show-definitions",
            callback=_print_definitions,
            is_eager=True,
            help="Print Brent 2018's, with the columns that they read.",
        ),
    ] = False,
    ages: Annotated[
        str | None, Option(metavar="BANDS", help="Age groups. By default, 0-4,5-9,10-14.")
    ] = None,
    denominators: Annotated[
        TableFile | None, table_option(help="For burden: stratum, and person_years or adult_cases.")
    ] = None,
    out: Annotated[Path | None, Option(metavar="FILE.csv", help="Write the counts.")] = None,
    children: Annotated[
        Path | None, Option(metavar="FILE.csv", help="Write each child's answers.")
    ] = None,
    column: ColumnOption = None,
    format: FormatOption = Format.TABLE,
    force: ForceOption = False,
) -> None:
    """Count the children in a line list who meet each case definition.

    Columns: one for each finding that the definitions use; optionally id, age, count.
    """
    from ode_model import evidence
    from ode_model.files.atomic import refuse_to_replace, write_csv
    from ode_model.files.formulas import csv_text
    from ode_model.report.tables.evidence import readable_classification

    found = evidence.classify(
        file, definitions, columns=pairs(column, "--column"), ages=ages, denominators=denominators
    )
    check_names(Path(file), out, children)
    asked = ((out, found.table), (children, found.children))
    outputs = {path: table for path, table in asked if path}
    for path in outputs:
        refuse_to_replace(path, force)
    for path, table in outputs.items():
        write_csv(path, csv_text(table))
        then = f" Next: pedtb evidence burden {quoted(path)}"
        tell(f"Wrote {path}.{then if path == out and denominators else ''}")
    title, readable = f"{Path(file).name}: {found.title}", readable_classification(found)
    show(found.table, format, readable=readable, title=title, notes=found.notes)
