"""A plan's workbook as a set of parameters: its base, with its user's figures laid over it."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path

from ode_model.errors import InputError, suggest
from ode_model.files.sheets import column_name
from ode_model.files.source import TableFile
from ode_model.files.tables import Table
from ode_model.files.yaml import Node, spelled
from ode_model.inputs.counts.counts import COUNTS
from ode_model.inputs.counts.refit import refitted
from ode_model.inputs.workbook import sheets
from ode_model.inputs.workbook.additions import check_rows_are_whole, warn_of_unread_figures
from ode_model.inputs.workbook.sheets import PlanWorkbook
from ode_model.inputs.workbook.slips import warn_of_far_counts, warn_of_far_rate
from ode_model.inputs.workbook.starting_values import warn_of_changed_values
from ode_model.model.schema import SCHEMA
from ode_model.model.steps import steps
from ode_model.model.terms import AMOUNTS, exchange_rate, local_money
from ode_model.parameters.estimates import Estimate
from ode_model.parameters.loading import is_workbook, load, load_text
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.schema import COUNT, MONEY, NON_NEGATIVE, PROBABILITY, Domain

OWN_SOURCE = "the programme’s own figure"
_OWN_LINE = "cost_lines.workbook_row_"


def base_of(book: PlanWorkbook) -> Parameters:
    if book.record.bundled:
        return load(SCHEMA, book.record.bundled)
    return load_text(SCHEMA, book.record.yaml, f"{book.path}, the file that it was made from")


def read_parameters(path: Path) -> Parameters:
    book = sheets.open_workbook(path)
    check_rows_are_whole(book)
    base = base_of(book)
    warn_of_changed_values(book, base)
    warn_of_unread_figures(book)
    parameters = base.layered({**book.inputs(sheets.SETTINGS), **_choices(book)}).checked()
    figures = own_figures(book, parameters)
    counts = {name: node for name, node in book.inputs(sheets.COUNTS).items() if name in figures}
    warn_of_far_rate(book, parameters)
    warn_of_far_counts(book, base, {n: figures[n] for n in counts if _domain(n) is COUNT})
    parameters = _with_own_counts(parameters, path, counts, figures)
    entries = {
        name: Node.of({"value": figures[name], "source": OWN_SOURCE}, node.place, name)
        for name, node in counts.items()
        if name.removeprefix("published.") not in COUNTS
    }
    for name, node in book.inputs(sheets.PRICES).items():
        if name in figures:
            dollars = figures[name] / exchange_rate(parameters)
            entries[name] = Node.of(_priced(parameters.select(name)[0], dollars), node.place, name)
    entries |= dict(_own_costs(book, parameters))
    parameters = parameters.layered(entries).checked()
    return replace(parameters, files=(path, *parameters.files), overridden=())


def own_figures(book: PlanWorkbook, parameters: Parameters) -> dict[str, float]:
    """By name, what is typed in the sheets Counts and Prices. Prices are in the plan's currency."""
    figures = {}
    for name, node in book.inputs(sheets.COUNTS).items():
        if not node.null:
            figures[name] = _domain(name).read(node)
    for name, node in book.inputs(sheets.PRICES).items():
        if not node.null:
            figures[name] = local_money(parameters).read(node)
    return figures


def _domain(name: str) -> Domain:
    """Of a row of the sheet Counts. Its last rows are aims, which their own keys check."""
    if name == "published.hiv_share":
        return PROBABILITY
    return COUNT if name.startswith("published.") else NON_NEGATIVE


def _choices(book: PlanWorkbook) -> dict[str, Node]:
    chosen: dict[str, list[Node]] = {key: [] for key in sheets.CHOICES.values()}
    for name, node in book.inputs(sheets.STEPS).items():
        if not node.null:
            step = replace(node, content=name.removeprefix("steps."))
            chosen[sheets.CHOICES[node.choice(sheets.CHOICES)]].append(step)
    return {key: Node(nodes, nodes[-1].place, key) for key, nodes in chosen.items() if nodes}


def _with_own_counts(
    parameters: Parameters, path: Path, given: Mapping[str, Node], figures: Mapping[str, float]
) -> Parameters:
    nodes = {name: given[f"published.{name}"] for name in COUNTS if f"published.{name}" in given}
    if not nodes:
        return parameters
    counts = {name: figures[f"published.{name}"] for name in nodes}
    try:
        return refitted(parameters, counts, f"{path.name}, sheet '{sheets.COUNTS}'")
    except InputError as problem:
        cells = (f"{name} in {node.place.rpartition(', ')[2]}" for name, node in nodes.items())
        raise InputError(f"{problem} You gave {', '.join(cells)}.") from None


def _priced(old: Estimate, dollars: float) -> dict[str, object]:
    """A stated mean, as uncertain in proportion as the estimate that it replaces."""
    if not (dollars and old.value and old.uncertain):
        return {"value": dollars, "source": OWN_SOURCE}
    low, high = (limit * dollars / old.value for limit in old.limits)
    return {"mean": dollars, "low": low, "high": high, "source": OWN_SOURCE}


def _own_costs(book: PlanWorkbook, parameters: Parameters) -> Iterator[tuple[str, Node]]:
    if not book.has_rows(sheets.OWN_COSTS):
        return
    label, step, *amounts = headers = sheets.COST_HEADERS.values()
    table = Table(TableFile(book.path, sheets.OWN_COSTS), list(map(column_name, headers)))
    table = table.with_any_of(list(headers)).without_totals([label])
    money = local_money(parameters)
    known = {
        name: each.key for each in steps(parameters).values() for name in (each.label, each.key)
    }
    for row, (words, typed) in enumerate(zip(table.text(label), table.text(step), strict=True)):
        if not (name := spelled(typed, known)):
            raise table.error(row, step, f"there is no step '{typed}'. {suggest(typed, known)}")
        line: dict[str, object] = {"label": words, "step": known[name]}
        for key, header in zip(("one_off", "yearly"), amounts, strict=True):
            (amount,) = table.numbers(header, within=money, allow_missing=True, rows=[row])
            if amount >= 0:
                line[key] = {"value": amount / exchange_rate(parameters), "source": OWN_SOURCE}
        if len(line) == 2:
            raise table.error(row, amounts[0], f"is empty, and so is '{amounts[1]}'. Give either.")
        yield (key := f"{_OWN_LINE}{table.line(row)}"), Node.of(line, table.place(row, label), key)


def own_cost_row(name: str) -> int | None:
    """The row, from 0, from which the cost line with this key was read."""
    found = re.match(rf"{_OWN_LINE}(\d+)\.", name)
    return int(found[1]) - 1 if found else None


def regions_of(book: PlanWorkbook) -> TableFile | None:
    return TableFile(book.path, sheets.REGIONS) if book.has_rows(sheets.REGIONS) else None


def check_currency(parameters: Parameters) -> None:
    """Refuse a change of currency or rate for one run, if the file holds amounts in its own."""
    if {"plan.currency", "plan.exchange_rate"}.isdisjoint(parameters.overridden):
        return
    typed = parameters.estimates if is_workbook(parameters.origin) else ()
    held = [e.place for e in typed if e.source == OWN_SOURCE and e.domain == MONEY]
    if "plan.currency" in parameters.overridden:
        amounts = (key for key in AMOUNTS if key in parameters and key not in parameters.overridden)
        held += [parameters.settings[key].place for key in amounts]
    if held:
        raise InputError(
            f"{held[0]}: this amount was typed for the file's own currency and rate, and could "
            "keep either its figure or its value in dollars under another. Change the currency "
            "or the rate in the file itself, and not for one run."
        )
