"""PSA results as netCDF files: writing them, and merging shards."""

import io
import math
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr

from ode_model.errors import InputError
from ode_model.files.atomic import atomic
from ode_model.files.protected import check_output
from ode_model.parallel import check_memory
from ode_model.studies.psa.job import Attributes, Shard, differences, shard_of
from ode_model.studies.solving.runs import warn_of_unsolved
from ode_model.studies.solving.saved import brought_up_to_date, opened

_STORED_ROWS = 8192


def result_path(out: str | Path) -> Path:
    if Path(out).suffix.lower() in (".csv", ".xlsx", ".json", ".yaml", ".html"):
        raise InputError(f"{out}: a PSA is saved as netCDF. End the name in .nc.")
    check_output(Path(out))
    return Path(out)


def holds_job(path: Path, job: Attributes) -> bool:
    """Whether this job's finished result is at `path`. Anything else there is refused."""
    if not path.exists():
        return False
    try:
        with opened(path) as result:
            different = differences(result.attrs, job)
            different += ["shards"] if result.attrs["shard"] != job["shard"] else []
        if not different:
            return True
        what = f"the result of a different job (different {' and '.join(different)})"
    except InputError:
        what = "something that is not a whole PSA result"
    raise InputError(f"{path} holds {what}. Choose another name, or replace it with --force.")


class _Forgiving(io.FileIO):
    """A file whose failure to grow is raised when it is closed: HDF5 crashes if it sees one."""

    failure: OSError | None = None

    def write(self, data: Any, /) -> int:
        whole, written = memoryview(data).cast("B"), 0
        while written < len(whole) and not self.failure:
            try:
                written += super().write(whole[written:])
            except OSError as error:
                self.failure = error
        return len(whole)

    def truncate(self, size: int | None = None, /) -> int:
        try:
            return super().truncate(size)
        except OSError as error:
            self.failure = self.failure or error
            return size or 0

    def __exit__(self, *_: object) -> None:
        self.close()
        if self.failure:
            raise self.failure


def write_psa(result: xr.Dataset, path: Path, force: bool, scratch: Path | None = None) -> None:
    if not force and holds_job(path, result.attrs):
        return
    rows = math.ceil(result.sizes["draw"] / math.ceil(result.sizes["draw"] / _STORED_ROWS))
    # Checksums, so that damage inside a file is noticed as well as a short one.
    encoding = {
        name: {"fletcher32": True, "chunksizes": (rows, *data.shape[1:])}
        for name, data in result.data_vars.items()
    }
    with atomic(path, scratch) as draft, _Forgiving(draft, "w+") as file:
        result.to_netcdf(file, engine="h5netcdf", encoding=encoding)


def merge(
    files: Sequence[str | Path], out: str | Path | None = None, *, force: bool = False
) -> xr.Dataset:
    """Join the shards of a batch job into the PSA that one machine would have computed.

    Args:
        files: Every shard of one job, in any order.
        out: Where to save the whole result, as netCDF.
        force: Whether to replace something else at `out`.

    Returns:
        The result as `psa` returns it.
    """
    paths = [Path(file) for file in files]
    if out and len(paths) > 1:  # a job's only shard is the whole result already
        what = "one of the shards, which is a different job from the whole"
        check_output(result_path(out), dict.fromkeys(paths, what))
    shards, first = _check_shards(paths)
    draws = int(first.attrs["draws"])
    each = sum(data.dtype.itemsize * math.prod(data.shape[1:]) for data in first.values())
    check_memory(draws * each, f"Merging {draws:,} draws", "Give the merge more.")
    arrays = {
        name: np.empty((draws, *data.shape[1:]), data.dtype)
        for name, data in first.data_vars.items()
    }
    for shard, path in shards.items():
        rows = shard.rows(draws)
        with opened(path) as part:
            if not np.array_equal(part["draw"], rows):
                raise InputError(f"{path}: shard {shard} is truncated. Rerun its job with --force.")
            for name, array in arrays.items():
                array[rows.start : rows.stop] = part[name].values
    result = xr.Dataset(
        {name: (first[name].dims, array, first[name].attrs) for name, array in arrays.items()},
        {"draw": np.arange(draws), "strategy": first["strategy"], "label": first["label"]},
        {**first.attrs, "shard": str(Shard())},
    )
    result = brought_up_to_date(result)
    warn_of_unsolved(result["solved"], "draws")
    if out:
        write_psa(result, result_path(out), force)
    return result


def _check_shards(paths: list[Path]) -> tuple[dict[Shard, Path], xr.Dataset]:
    """Each shard's file, and the first one without its draws."""
    if not paths:
        raise InputError("There is nothing to merge. Name the shards' files.")
    with opened(paths[0]) as part:
        first = part.isel(draw=slice(0)).load()
    count, shards = shard_of(first).count, dict[Shard, Path]()
    for path in paths:
        with opened(path) as part:
            different, shard = differences(part.attrs, first.attrs), shard_of(part)
        if different or shard.count != count:
            raise InputError(
                f"{paths[0]} and {path} come from different "
                f"{' and '.join(different) or 'numbers of shards'}. Merge one job's shards only."
            )
        if shard in shards:
            raise InputError(
                f"Shard {shard} is repeated: {shards[shard]} and {path}. Give it once."
            )
        shards[shard] = path
    if missing := [str(i) for i in range(1, count + 1) if Shard(i, count) not in shards]:
        raise InputError(
            f"Of {count} shards, these are missing: {', '.join(missing)}. "
            f"Run each with --shard I/{count}, and merge again."
        )
    return shards, first
