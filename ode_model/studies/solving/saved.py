"""Opening a PSA that was saved as netCDF."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import xarray as xr

from ode_model.economics.draws import RULING
from ode_model.errors import InputError
from ode_model.files.protected import note_input
from ode_model.files.yaml import parse_yaml
from ode_model.inputs.thresholds import ruling_attribute
from ode_model.parallel import check_memory
from ode_model.studies.solving.groups import recorded_parameters, with_groups

FORMAT = 1
# The attributes that every version has written.
_REQUIRED = {"format_version", "shard", "parameters", "seed", "draws", "solver", "pedtb_version"}


def open_psa(path: str | Path) -> xr.Dataset:
    """Read a saved probabilistic sensitivity analysis into memory.

    Args:
        path: A netCDF file that `psa` or `merge` wrote, in this or any earlier version.

    Returns:
        The result as `psa` returns it.
    """
    note_input(Path(path))
    with opened(Path(path)) as result:
        check_memory(result.nbytes, f"Reading {path}", "Use a machine with more.")
        return brought_up_to_date(result.load())


def brought_up_to_date(result: xr.Dataset) -> xr.Dataset:
    """A saved PSA with what an earlier version left out, which its parameters still tell."""
    result = with_groups(result)
    if RULING in result.attrs or not _may_not_follow_gdp(result):
        return result
    return result.assign_attrs(ruling_attribute(recorded_parameters(result)))


def _may_not_follow_gdp(result: xr.Dataset) -> bool:
    """A quick look, which spares most files the loading of their parameters."""
    plan = parse_yaml(result.attrs["parameters"], "The PSA").mapping().get("plan")
    has_its_own = plan is not None and "threshold" in plan.mapping()
    return has_its_own or bool(result.attrs.get("placeholder_thresholds"))


@contextmanager
def opened(path: Path) -> Iterator[xr.Dataset]:
    if not path.is_file():
        raise InputError(f"{path}: there is no such file. Check the path.")
    try:
        with xr.open_dataset(path, engine="h5netcdf") as result:
            if not set(result.attrs) >= _REQUIRED:
                raise InputError(f"{path}: not a pedtb result. Make one with pedtb psa --out.")
            if (found := result.attrs["format_version"]) != FORMAT:
                raise InputError(
                    f"{path}: has format {found}, and this pedtb reads {FORMAT}. Upgrade pedtb."
                )
            yield result
    except InputError:
        raise
    except (OSError, ValueError, KeyError, RuntimeError):
        raise InputError(
            f"{path}: truncated, damaged or not a netCDF file. Copy it again, or rerun its job."
        ) from None
