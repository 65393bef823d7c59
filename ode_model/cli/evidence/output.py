"""The options that the `pedtb evidence` commands share, and what they print and write."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

from ode_model.cli.options import Format, number
from ode_model.cli.output import save_plot, show, tell
from ode_model.cli.reading import table_argument
from ode_model.errors import InputError, quoted
from ode_model.files.protected import check_output
from ode_model.files.source import TableFile

if TYPE_CHECKING:
    from ode_model.evidence import Findings
    from ode_model.parameters.parameters import Parameters

_WRITING = "Carry the estimates into the model"

FileArgument = Annotated[TableFile, table_argument()]
CutoffOption = Annotated[
    float, Option(parser=number, metavar="MM", help="The least induration that is positive.")
]
AgesOption = Annotated[str, Option(metavar="BANDS", help="Age groups, in completed years.")]
MixtureOption = Annotated[
    bool, Option(help="Judge infection by a mixture of indurations, not by the cut-off.")
]
ToParamsOption = Annotated[
    Path | None,
    Option(metavar="FILE.yaml", help="Write a parameter file.", rich_help_panel=_WRITING),
]
ExtendsOption = Annotated[
    str | None,
    Option(
        metavar="PARAMS",
        help="The file or bundled set that it extends. By default, brough2023.",
        rich_help_panel=_WRITING,
    ),
]
SourceOption = Annotated[
    str | None,
    Option(
        metavar="TEXT",
        help="How it cites the study. By default, by FILE's name.",
        rich_help_panel=_WRITING,
    ),
]
UseOption = Annotated[
    str | None,
    Option(
        metavar="NAME",
        help="Which method, case definition or place it takes, if there are several.",
        rich_help_panel=_WRITING,
    ),
]


def deliver(
    findings: "Findings",
    format: Format,
    plot: Path | None,
    to_params: Path | None,
    extends: str | None,
    source: str | None,
    force: bool,
    use: str | None = None,
    probabilities: Path | None = None,
) -> None:
    """Write the files that were asked for, and print the estimates."""
    from ode_model.evidence import to_parameters
    from ode_model.files.atomic import refuse_to_replace, write_csv
    from ode_model.files.formulas import csv_text
    from ode_model.inputs.loading import load
    from ode_model.report.tables.evidence import readable_findings

    # The checks come before the first file, so that a corrected command needs no --force.
    if not to_params and (extends or source or use):
        raise InputError("--extends, --source and --use go with --to-params FILE.yaml. Add it.")
    people = findings.details.get("people")
    if probabilities and (people is None or people["probability_infected"].isna().all()):
        raise InputError("--probabilities needs a fitted mixture, and there is none. Leave it out.")
    check_names(findings.file, to_params, probabilities, plot, plot and plot.with_suffix(".csv"))
    parameters = (
        to_parameters(findings, load(extends), use=use, source=source) if to_params else None
    )
    for path in filter(None, (to_params, probabilities)):
        refuse_to_replace(path, force)

    if plot:
        from ode_model.report.figures.evidence import evidence

        save_plot(evidence(findings), plot)
    if to_params and parameters is not None:
        _write_parameters(findings, parameters, to_params, force)
    if probabilities and people is not None:
        write_csv(probabilities, csv_text(people))
        tell(f"Wrote {probabilities}.")
    title = f"{findings.file.name}: estimates with 95% intervals"
    readable = readable_findings(findings)
    show(findings.table, format, readable=readable, title=title, notes=findings.notes)


def check_names(study: Path, *outputs: Path | None) -> None:
    taken = set()
    for output in filter(None, outputs):
        check_output(output, {study: "the study's own file"})
        if output.resolve() in taken:
            raise InputError(f"Two outputs would be written to {output}. Rename one.")
        taken.add(output.resolve())


def _write_parameters(
    findings: "Findings", parameters: "Parameters", path: Path, force: bool
) -> None:
    from ode_model.parameters.saving import save

    heading = (
        f"From {findings.file.name}, by pedtb evidence {findings.method}. The estimates are "
        "converted to the model's time spans and groups, using values of the set that this "
        "extends; docs/field-data.md gives each assumption."
    )
    save(parameters, path, heading, force=force)
    changed = [f"{name}." for name in parameters.overridden]
    keys = [key for key in parameters.numbers if any(n.startswith(f"{key}.") for n in changed)]
    tell(f"Wrote {path}, which sets {', '.join(keys)}. Next: pedtb psa {quoted(path)}")
