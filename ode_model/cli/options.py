"""The arguments and options that commands share."""

from collections.abc import Callable, Sequence
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, BadParameter, Option

from ode_model.errors import InputError
from ode_model.files.amounts import ANY_CURRENCY, DOLLAR, parse_amount
from ode_model.files.numbers import parse_count, parse_number

if TYPE_CHECKING:
    from ode_model.parameters.parameters import Parameters
    from ode_model.parameters.schema import Schema

# The headings of `pedtb --help`.
START = "Compare strategies"
UNCERTAINTY = "Ask how sure the answer is"
PLAN = "Plan a programme"
LOCAL = "Bring your own setting and data"


class Format(StrEnum):
    TABLE = "table"
    CSV = "csv"
    JSON = "json"


class Solver(StrEnum):
    IVP = "ivp"
    EXACT = "exact"


def number(text: str | float) -> float:
    """An option's `parser`, so that `0,5` and `3%` work as they do in files."""
    return _parsed(text, parse_number)


def dollars(text: str | float) -> float:
    """Likewise for `$19,242` and `3M`."""
    return _parsed(text, lambda typed: parse_amount(typed, DOLLAR, "As given"))


def amount(text: str | float) -> float:
    """Likewise for money in any currency, as another model's costs may be."""
    return _parsed(text, parse_any_amount)


def parse_any_amount(text: str) -> float:
    return parse_amount(text, ANY_CURRENCY, "As given")


def count(text: str | int) -> int:
    """Likewise for `10,000`."""
    value = _parsed(text, parse_count)
    if value != int(value):
        raise BadParameter(f"'{text}' is not a whole number.")
    return int(value)


def _parsed(text: str | float, parse: Callable[[str], float]) -> float:
    try:
        return parse(text) if isinstance(text, str) else text  # a default is a number already
    except ValueError as problem:
        raise BadParameter(str(problem)) from None


def _figure_path(path: Path | None) -> Path | None:
    """Refuse a bad name before the work rather than after it."""
    if path:
        from ode_model.report.figures.chart import check_suffix

        check_suffix(path)
    return path


ParamsArgument = Annotated[
    str | None,
    Argument(
        metavar="PARAMS", help="A parameter file, a plan's workbook, or the name of a bundled set."
    ),
]
SetOption = Annotated[
    list[str] | None,
    Option("--set", metavar="KEY=VALUE", help="Change one value for this run. Repeatable."),
]
FormatOption = Annotated[
    Format, Option("--format", help="csv and json are unrounded, and alone on standard output.")
]
PlotOption = Annotated[
    Path | None,
    Option(
        "--plot",
        metavar="FILE",
        callback=_figure_path,
        help="Save the figure (.png, .pdf, .svg or .tiff), and its data beside it as CSV.",
    ),
]
WtpOption = Annotated[
    float | None,
    Option(
        "--wtp",
        parser=dollars,
        metavar="DOLLARS",
        help="Willingness to pay per DALY averted. By default, the file's plan.threshold, or else "
        "GDP per capita, or else the health-budget threshold.",
    ),
]
JudgeAtOption = Annotated[
    float | None,
    Option(
        "--wtp",
        parser=dollars,
        metavar="DOLLARS",
        help="What averting a DALY is worth. By default, the file's plan.threshold. The steps "
        "are also judged at the health-budget threshold and at GDP per capita.",
    ),
]
BudgetOption = Annotated[
    float | None,
    Option(
        "--budget",
        parser=dollars,
        metavar="DOLLARS",
        help="The most to add to today's cost, a year.",
    ),
]
SampleSizeOption = Annotated[
    int | None,
    Option(
        "--draws",
        parser=count,
        metavar="N",
        help="By default 1,000, or 10,000 for a set without steps, as the paper's.",
    ),
]
SampleSeedOption = Annotated[
    int | None, Option("--seed", min=0, help="The same seed gives the same numbers. By default, 1.")
]
StrategyOption = Annotated[
    str | None,
    Option("--strategy", metavar="NAME", help="By default, that of the file's focus, or the best."),
]
ForceOption = Annotated[bool, Option("--force", help="Replace the output file if it exists.")]
SeedOption = Annotated[int, Option("--seed", min=0, help="The same seed gives the same numbers.")]
DrawsOption = Annotated[
    int, Option("--draws", parser=count, metavar="N", help="How many parameter sets to draw.")
]
JobsOption = Annotated[int | None, Option("--jobs", help="Cores to use. By default, all.")]
ColumnOption = Annotated[
    list[str] | None,
    Option("--column", metavar="NAME=HEADER", help="Your header for a column. Repeatable."),
]
SolverOption = Annotated[
    Solver, Option("--solver", help="ivp integrates to equilibrium; exact solves for it.")
]


def pairs(texts: Sequence[str] | None, option: str) -> dict[str, str]:
    """The `KEY=VALUE` texts of a repeatable option, in order; of two alike the later wins."""
    found: dict[str, str] = {}
    for text in texts or ():
        key, equals, value = (part.strip() for part in text.partition("="))
        if not (key and equals):
            raise InputError(f"{option} {text}: write it as KEY=VALUE, in quotes if it has spaces.")
        found.pop(key, None)
        found[key] = value
    return found


def read_parameters(
    source: str | None, overrides: Sequence[str] | None, schema: "Schema[Parameters]"
) -> "Parameters":
    """The parameters that PARAMS and --set describe, for any model."""
    from ode_model.inputs.loading import read_workbook
    from ode_model.model.schema import SCHEMA
    from ode_model.parameters.loading import load

    parameters = load(schema, source, workbooks=read_workbook if schema is SCHEMA else None)
    return parameters.set(pairs(overrides, "--set"), place="--set")


def read_paediatric(source: str | None, overrides: Sequence[str] | None) -> "Parameters":
    """The paediatric model's, with a warning of any edit that its strategies do not use."""
    from ode_model.model.schema import SCHEMA
    from ode_model.model.usage import warn_of_unused

    parameters = read_parameters(source, overrides, SCHEMA)
    warn_of_unused(parameters)
    return parameters
