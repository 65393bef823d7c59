"""The paediatric parameters, from whatever holds them."""

from collections.abc import Mapping
from pathlib import Path

from ode_model.model.schema import SCHEMA
from ode_model.parameters import loading
from ode_model.parameters.loading import Source
from ode_model.parameters.parameters import Parameters


def load(source: Source = None, overrides: Mapping[str, object] | None = None) -> Parameters:
    """Read the parameters of the paediatric model, to look at, edit or give to a study.

    Args:
        source: A YAML file, a plan's workbook, a bundled set (by default `brough2023`), or a
            bundled country's English name or ISO code in any letter case.
        overrides: Values by name, laid over it as by `Parameters.set`.

    Returns:
        The resolved and checked parameters.

    >>> load("brough2023", {"infection.annual_risk": "2%"})["infection.annual_risk"]
    0.02
    """
    return loading.load(SCHEMA, source, overrides, read_workbook)


def read_workbook(path: Path) -> Parameters:
    # It brings in openpyxl and the fit, a delay that only a workbook's reader should have.
    from ode_model.inputs.workbook.reading import read_parameters

    return read_parameters(path)
