"""Which kind of table a file holds, going by its content before its name."""

from collections.abc import Sequence
from pathlib import Path

from ode_model.errors import InputError
from ode_model.files.delimited import read_delimited
from ode_model.files.other_spreadsheets import refuse_other_spreadsheets
from ode_model.files.sheets import Sheet
from ode_model.files.source import TableFile
from ode_model.files.statistical import program_of, read_statistical
from ode_model.files.text import MEGABYTE, read_bytes

MAX_BYTES = 200 * MEGABYTE


def read_sheet(file: TableFile, expected: Sequence[str]) -> Sheet:
    path = Path(file)
    data = read_bytes(path, MAX_BYTES)
    refuse_other_spreadsheets(path, data)
    if data.startswith(b"PK\x03\x04") or path.suffix.lower() == ".xlsx":
        from ode_model.files.workbooks import read_workbook

        sheet = read_workbook(data, path, expected, file.sheet)
    elif file.sheet:
        raise InputError(f"{path}: is not a workbook, so it has no sheets. Leave out --sheet.")
    elif program := program_of(data, path):
        sheet = read_statistical(data, path, program, file.encoding)
    else:
        sheet = read_delimited(data, path, expected, file.encoding)
    if not sheet.lines:
        raise InputError(f"{path}: has no rows of data. It needs a header row, and rows below it.")
    return sheet
