"""The spreadsheet formats that pedtb does not read, which it can at least name."""

from pathlib import Path

from ode_model.errors import InputError

_OPEN_DOCUMENT = "an OpenDocument spreadsheet (.ods)"
_BY_SUFFIX = {
    ".ods": _OPEN_DOCUMENT,
    ".fods": _OPEN_DOCUMENT,
    ".xlsb": "a binary Excel file",
    ".numbers": "a Numbers file",
}
OTHER_SUFFIXES = (".xls", ".xlsm", *_BY_SUFFIX)


def refuse_other_spreadsheets(path: Path, data: bytes) -> None:
    """Go by the first bytes before the name: many a `.xls` that a database exports is text."""
    suffix, start = path.suffix.lower(), data[:100]
    if start.startswith(b"\xd0\xcf\x11\xe0"):
        kind = "an old or locked Excel file"
    elif start.startswith(b"PK") and b"opendocument.spreadsheet" in start:
        kind = _OPEN_DOCUMENT
    elif suffix == ".xls" and start.lstrip(b"\xef\xbb\xbf \r\n").startswith(b"<"):
        kind = "a web page or XML under the name of an Excel file"
    elif suffix in _BY_SUFFIX:
        kind = _BY_SUFFIX[suffix]
    else:
        return
    raise InputError(f"{path}: {kind}. Save it as .xlsx, with your spreadsheet program's Save As.")
