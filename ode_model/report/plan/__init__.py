"""A plan that a programme can submit: its tables, its workbook and its brief."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from pathlib import Path

import pandas as pd

from ode_model.errors import InputError, quoted
from ode_model.files.protected import check_output, is_plan, refuse_input, same_file
from ode_model.files.source import TableSource
from ode_model.files.yaml import Node
from ode_model.inputs.loading import load
from ode_model.inputs.region_table import read_regions
from ode_model.inputs.workbook.reading import check_currency, regions_of
from ode_model.inputs.workbook.sheets import PlanWorkbook, open_workbook
from ode_model.model.terms import check_currency_code
from ode_model.model.usage import warn_of_unused
from ode_model.parameters.loading import Source, is_workbook
from ode_model.parameters.parameters import Parameters
from ode_model.report.plan import tables, words
from ode_model.studies.plan.plan import Plan


class Proposal:
    """What `plan` returns. Its tables are DataFrames, with money in the plan's currency.

    `steps`, `targets`, `supplies` and `budget` are the whole plan's, and `regions` has a row for
    each region. `summary` and `cautions` are lists of sentences.
    """

    def __init__(self, found: Plan, book: PlanWorkbook | None) -> None:
        self.found, self._book = found, book
        self.summary, self.cautions = words.summary(found), words.cautions(found)

    def __repr__(self) -> str:
        return f"<Proposal {words.title(self.found)!r}>"

    def table(self, name: str, by_region: bool = False) -> pd.DataFrame:
        """One of the plan's tables.

        Args:
            name: `steps`, `targets`, `supplies`, `budget` or `regions`.
            by_region: Whether targets, supplies or the budget have rows for each `region`.

        Returns:
            The table, unrounded.
        """
        return tables.table(self.found, name, by_region)

    steps = cached_property(lambda self: self.table("steps"))
    targets = cached_property(lambda self: self.table("targets"))
    supplies = cached_property(lambda self: self.table("supplies"))
    budget = cached_property(lambda self: self.table("budget"))
    regions = cached_property(lambda self: self.table("regions"))

    def save(self, path: str | Path, *, force: bool = False) -> Path | None:
        """Write the plan's workbook, or its brief.

        Args:
            path: A workbook (`.xlsx`), which may be the one that was read, or a brief (`.html`).
            force: Whether to replace a workbook other than the one that was read.

        Returns:
            If a workbook was replaced, the path of the dated copy that is kept of it.
        """
        path, regions = Path(path), self.found.regions
        check_out(self.found.parameters, path, force, regions.table.source if regions else None)
        if is_workbook(path):
            from ode_model.report.plan.workbook import write_workbook

            return write_workbook(self.found, self._book, path)

        from ode_model.report.plan.brief import write_brief

        write_brief(self.found, path)
        return None


def check_out(parameters: Parameters, path: Path, force: bool, regions: TableSource | None) -> None:
    if path.suffix.lower() not in (".xlsx", ".html", ".htm"):
        raise InputError(f"{path}: a plan's name must end in .xlsx, or in .html for its brief.")
    if not is_workbook(path):
        check_output(path)
        return
    if is_workbook(parameters.origin) and same_file(path, Path(parameters.origin)):
        return
    inputs = dict.fromkeys(parameters.files, f"a file that {parameters.origin} extends")
    if regions:
        inputs[Path(regions)] = "the table of regions"
    refuse_input(path, inputs)
    if path.exists() and not force:
        update = f" To update it, run: pedtb plan {quoted(path)} --out {quoted(path)}"
        raise InputError(
            f"{path} already exists. Choose another name, or replace it with --force, which keeps "
            f"a dated copy.{update if is_plan(path) else ''}"
        )


def plan(
    parameters: Source,
    *,
    start: int | None = None,
    years: int | None = None,
    scale_up: float | None = None,
    budget: float | str | None = None,
    total: float | str | None = None,
    wtp: float | str | None = None,
    currency: str | None = None,
    exchange_rate: float | str | None = None,
    inflation: float | None = None,
    include: Sequence[str] | None = None,
    exclude: Sequence[str] | None = None,
    regions: TableSource | None = None,
    columns: Mapping[str, str] | None = None,
    draws: int | None = None,
    seed: int | None = None,
) -> Proposal:
    """Turn the steps that are worth their cost into targets, supplies and a budget, year by year.

    An argument that is left out has the value that the parameters hold under `plan`, or else its
    default. `budget`, `total` and `wtp` are in the plan's currency, and may be text such as
    `NGN 4.5bn`.

    Args:
        parameters: A country's name, a plan's workbook, a parameter file, or what `load` returned.
        start: The first calendar year. By default, next year.
        years: How many years, from 1 to 10. By default, 3.
        scale_up: The years over which coverage rises evenly. By default, 2.
        budget: The most to add to today's cost in a year at full scale, before inflation.
        total: The most to add over all the years, with inflation.
        wtp: What averting a DALY is worth. By default, GDP per capita, or if that is unknown,
            the health-budget threshold.
        currency: Its code, such as NGN. By default, US dollars.
        exchange_rate: Units of that currency to one US dollar.
        inflation: The rise in prices in each year after the first, as a share.
        include: The keys of steps to take first, whether or not they are worth their cost.
        exclude: The keys of steps never to take.
        regions: A table with each region's name, and its notifications at all ages and of
            children. By default, the workbook's own sheet of regions, if that has any.
        columns: The table's own headers for any of pedtb's columns.
        draws: The size of the sample. By default, 1,000.
        seed: The same seed gives the same numbers. By default, 1.

    Returns:
        A `Proposal`, with the tables `steps`, `targets`, `supplies`, `budget` and `regions`, and
        a `save` method for the workbook and the brief.
    """
    terms = {
        **{"start": start, "years": years, "scale_up": scale_up, "inflation": inflation},
        **{"budget": budget, "total": total, "threshold": wtp},
        **{"currency": currency, "exchange_rate": exchange_rate},
        **{"include": include, "exclude": exclude},
    }
    given = {
        f"plan.{k}": Node.of(v, "As given", f"plan.{k}") for k, v in terms.items() if v is not None
    }
    parameters = load(parameters)
    if given:
        parameters = parameters.layered(given, remember=True).checked()
    check_currency_code(parameters)
    check_currency(parameters)
    warn_of_unused(parameters)
    book = open_workbook(Path(parameters.origin)) if is_workbook(parameters.origin) else None
    source = regions or (book and regions_of(book))
    if columns and not source:
        raise InputError("--column names a column of a table of regions. Add --regions FILE.")
    table = read_regions(source, columns) if source else None
    return Proposal(Plan(parameters, table, draws, seed), book)
