"""The report's tables as a workbook, unrounded."""

import io
import math
from pathlib import Path

import pandas as pd
from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from ode_model.errors import InputError, warn
from ode_model.files.atomic import atomic, replace_keeping_copy
from ode_model.files.protected import check_output
from ode_model.files.workbooks import opened
from ode_model.inputs.listing import parameter_table
from ode_model.report import advice
from ode_model.report.document import findings
from ode_model.report.tables import base_case as tables
from ode_model.report.tables import planning as planning_tables
from ode_model.report.tables import psa as psa_tables
from ode_model.report.tables import sensitivity as sensitivity_tables
from ode_model.report.wording import description
from ode_model.studies.appraisal.appraisal import Appraisal
from ode_model.studies.base_case import GROUPS
from ode_model.studies.sensitivity.scenarios import structural

_WIDEST = 90  # characters


def write_workbook(found: Appraisal, path: Path) -> None:
    about = found.summary.attrs
    summary = [
        ("Setting", found.parameters.title),
        *([("Notice", notice)] if (notice := found.parameters["notice"]) else []),
        advice.headline(found.ladder, found.thresholds),
        *((f"Step {n}", _in_words(step)) for n, step in enumerate(findings.steps(found), 1)),
        *(("Finding", sentence) for sentence in findings.recommendation(found)),
        *(("Finding", sentence) for sentence in findings.left_out(found)),
        ("Terms", findings.terms(found)),
        *(("Check", f"{name}. {why}") for name, why in findings.checks(found)),
        *(("Fit", sentence) for sentence in findings.fit(found)),
        ("Scenarios", findings.scenario_summary(found)),
        *(("Scenario", sentence) for sentence in findings.scenario_changes(found)),
        *(("Finding", sentence) for sentence in findings.certainty(found)),
        *(("Caution", sentence) for sentence in findings.cautions(found)),
        *(("Method", sentence) for sentence in psa_tables.method_notes(found.summary)),
        ("pedtb version", about["pedtb_version"]),
        ("Format", 1),
    ]
    sheets = {
        "Summary": pd.DataFrame(summary, columns=["item", "text"]),
        "Strategies": tables.comparison(found.base),
        "PSA": psa_tables.intervals(found.summary),
        "Acceptability": found.curves[["probability", "optimal"]].to_dataframe().reset_index(),
        "One-way": sensitivity_tables.one_way_table(found.tornado),
        "Structure": structural(found.parameters).to_dataframe().reset_index(),
        "Budget": planning_tables.rollout_table(found.rollout),
        "Cost by kind": tables.breakdown(found.base, ["kind"]),
        "By group": tables.breakdown(found.base, GROUPS),
        "Parameters": parameter_table(found.parameters),
        "Ladder": advice.worded(found.ladder, found.thresholds),
        "To check": found.checks.map(
            lambda cell: "; ".join(cell) if isinstance(cell, list) else cell
        ),
        "Scenarios": findings.scenario_costs(found),
        **({} if found.fit is None else {"Fit": found.fit}),
        "Definitions": pd.DataFrame(
            [(s.name, description(found.parameters, s)) for s in found.strategies],
            columns=["strategy", "description"],
        ),
    }
    book = Workbook()
    book.remove(book.worksheets[0])
    for name, table in sheets.items():
        _fill(book.create_sheet(name), table)
    book.save(content := io.BytesIO())
    if path.is_file() and not _is_report(path):
        check_output(path)
        copy = replace_keeping_copy(path, content.getvalue())
        warn(f"{path} held something other than a report, which is kept as {copy}.")
    else:
        with atomic(path) as draft:
            draft.write_bytes(content.getvalue())


def _is_report(path: Path) -> bool:
    try:
        with opened(path.read_bytes(), path) as book:
            return book.names[:3] == ["Summary", "Strategies", "PSA"]
    except (InputError, OSError):
        return False


def _in_words(step: findings.StepFindings) -> str:
    figures = (f"{name}: {mean} ({interval})." for name, mean, interval in step.figures)
    verdicts = (f"{verdict} {sure}" for _, verdict, sure in step.verdicts)
    parts = [f"{step.action}.", step.description, *figures, *verdicts, *step.remarks]
    return " ".join(filter(None, parts))


def _fill(sheet: Worksheet, table: pd.DataFrame) -> None:
    for position, heading in enumerate(table, 1):
        width = 14
        for row, value in enumerate([str(heading), *table[heading].tolist()], 1):
            cell = sheet.cell(row, position)
            if isinstance(value, str):
                cell.value = ILLEGAL_CHARACTERS_RE.sub("", value)
                # openpyxl takes text beginning "=" for a formula; so would Excel, on editing.
                cell.data_type, cell.quotePrefix = "s", value.startswith(("=", "+", "-", "@"))
                cell.alignment = Alignment(wrap_text=len(value) > _WIDEST, vertical="top")
                width = max(width, min(len(value) + 2, _WIDEST))
            elif math.isfinite(value):
                cell.value = value
                cell.number_format = "#,##0" if abs(value) >= 1000 else "General"
        sheet.cell(1, position).font = Font(bold=True)
        sheet.column_dimensions[get_column_letter(position)].width = width
    sheet.freeze_panes = "B2"
