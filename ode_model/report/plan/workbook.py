"""Writing a plan's workbook, with all that is in the yellow cells of the one it came from."""

from dataclasses import replace
from pathlib import Path

from ode_model.errors import InputError, warn
from ode_model.files.atomic import atomic, replace_keeping_copy
from ode_model.files.protected import RECORD, same_file
from ode_model.inputs.workbook import additions, sheets
from ode_model.inputs.workbook.reading import base_of
from ode_model.inputs.workbook.record import Record
from ode_model.inputs.workbook.sheets import PlanWorkbook
from ode_model.inputs.workbook.starting_values import starting_values
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.saving import resolved_yaml
from ode_model.report.plan import results
from ode_model.report.plan.carrying import carry_formulas
from ode_model.report.plan.forms import Forms
from ode_model.report.plan.grid import Page, as_xlsx
from ode_model.report.plan.lists import Lists
from ode_model.studies.plan.plan import Plan


def write_workbook(plan: Plan, book: PlanWorkbook | None, path: Path) -> Path | None:
    """Returns the path of the copy that is kept of any file that was at `path`."""
    base, record = _starting_point(plan.parameters, book, path)
    forms, lists = Forms(plan, base, book), Lists(plan, base, book)
    filled_in = [*forms.pages, *lists.pages]
    left_behind = _carry_over(book, forms, lists) if book else []
    pages = [results.summary(plan), *filled_in, *results.results(plan, forms.cells | lists.cells)]
    record.names, record.rates = forms.names, {plan.parameters["plan.currency"]: plan.rate}
    record.marks = {
        page.name: additions.marks(page.name, page.cells)
        for page in pages
        if page.name not in sheets.LISTS
    }
    data = as_xlsx([*pages, Page(RECORD, cells=record.cells(), hidden=True)])

    updating = book is not None and same_file(path, book.path)
    if book and updating and book.has_changed():
        raise InputError(f"{path}: was saved again while pedtb ran. Run the command again.")
    copy = None
    if path.is_file():
        copy = replace_keeping_copy(path, data)
    else:
        with atomic(path) as draft:
            draft.write_bytes(data)
    if book and left_behind:
        warn(
            f"These were not carried over to {path}, and are still in "
            f"{copy if updating else book.path}:\n- " + "\n- ".join(left_behind)
        )
    return copy


def _starting_point(
    parameters: Parameters, book: PlanWorkbook | None, path: Path
) -> tuple[Parameters, Record]:
    """The set over which the yellow cells are laid, and the workbook's record of it."""
    edits = [name for name in parameters.overridden if not _is_setting(name)]
    if book is None:
        settings = {
            key: node for key, node in parameters.settings.items() if not key.startswith("plan.")
        }
        base = replace(parameters, settings=settings)
        bundled = isinstance(parameters.origin, str) and not edits
        record = Record(str(parameters.origin), "") if bundled else Record("", resolved_yaml(base))
    elif edits:
        raise InputError(
            f"{path}: {edits[0]} was set for this run alone, and the workbook would not hold it. "
            "Type it in the workbook, or start a new one from a parameter file that has it."
        )
    else:
        base, record = base_of(book), Record(book.record.bundled, book.record.yaml)
    if record.bundled:
        record.values = starting_values(base)
    return base, record


def _is_setting(name: str) -> bool:
    return name == "title" or name.startswith("plan.")


def _carry_over(book: PlanWorkbook, forms: Forms, lists: Lists) -> list[str]:
    """Carry the user's formulas, and say what the old workbook holds that the new one will not."""
    replaced, stale = carry_formulas(book, [*forms.pages, *lists.pages], lists.copied)
    if places := additions.in_words(stale):
        warn(
            f"The formula in {'; '.join(places)} uses a figure that was typed as text, which a "
            "spreadsheet passes over. This plan has the value that the formula then gave. The "
            "figure is now a number, so open the workbook, recalculate it, save it and update it."
        )
    without_a_row = {
        sheet: [at for name, at in book.filled(sheet) if name not in forms.names[sheet]]
        for sheet in sheets.FORMS
    }
    return [
        *additions.every_addition(book),
        *(f"what was typed in {place}" for place in additions.in_words(without_a_row)),
        *(
            f"the rows of the sheet '{sheet}', in whose place you gave a table"
            for sheet in sheets.LISTS
            if sheet not in lists.copied and book.has_rows(sheet)
        ),
        *(
            f"the formula in {place}, of which only the value is kept"
            for place in additions.in_words(replaced)
        ),
    ]
