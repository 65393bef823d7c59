"""The report: one web page for a programme manager, or the same tables as a workbook."""

from pathlib import Path

import xarray as xr

from ode_model.errors import InputError
from ode_model.files.protected import check_output
from ode_model.parameters.loading import Source
from ode_model.report.document.page import write_page
from ode_model.report.document.workbook import write_workbook
from ode_model.studies.appraisal.appraisal import appraise

_WRITERS = {".html": write_page, ".htm": write_page, ".xlsx": write_workbook}


def write_report(
    parameters: Source,
    out: str | Path,
    *,
    wtp: float | None = None,
    draws: int | None = None,
    seed: int | None = None,
    psa: xr.Dataset | str | Path | None = None,
) -> None:
    """Write a report that tells a programme manager what to do, in order, and how sure that is.

    Args:
        parameters: A parameter file, the name of a bundled set, or what `load` returned.
        out: A page (`.html`), or a workbook (`.xlsx`) with the same findings, unrounded.
        wtp: What averting a DALY is worth, in US$. By default, the file's `plan.threshold`.
            The steps are also judged at the health-budget threshold and at GDP per capita, where
            the set has them.
        draws: The size of the sample: by default 1,000, or 10,000 for a set without steps.
        seed: The same seed gives the same numbers. By default, 1.
        psa: A PSA of the same parameters, or its file, to use in place of new draws.
    """
    out = Path(out)
    if out.suffix.lower() not in _WRITERS:
        raise InputError(f"{out}: a report's name must end in .html or .xlsx.")
    check_output(out)  # before the work
    _WRITERS[out.suffix.lower()](appraise(parameters, wtp, draws, seed, psa), out)
