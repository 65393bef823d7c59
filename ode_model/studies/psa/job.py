"""What a PSA job is, how it divides, and the finished chunks that let it resume."""

import hashlib
import io
import re
import shutil
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import xarray as xr

from ode_model.arrays import Array
from ode_model.errors import InputError
from ode_model.files.atomic import atomic

# What decides a job's numbers, as a result's attributes name it, and as a message does.
IDENTITY = {
    "parameters": "parameters",
    "seed": "seeds",
    "draws": "numbers of draws",
    "solver": "solvers",
    "pedtb_version": "versions of pedtb",
    "code": "model code",
    "targets": "targets",
}

Attributes = Mapping[str, object]


@dataclass(frozen=True)
class Shard:
    """Part `index` of `count`, from 1."""

    index: int = 1
    count: int = 1

    @classmethod
    def read(cls, text: str, draws: int) -> "Shard":
        match = re.fullmatch(r"\s*(\d+)\s*/\s*(\d+)\s*", text)
        if not match or not 1 <= int(match[1]) <= int(match[2]):
            raise InputError(f"--shard {text}: write it as I/N, with I from 1 to N, such as 3/10.")
        if int(match[2]) > draws:
            raise InputError(f"--shard {text}: more shards than the {draws} draws. Use fewer.")
        return cls(int(match[1]), int(match[2]))

    def __str__(self) -> str:
        return f"{self.index}/{self.count}"

    def rows(self, draws: int) -> range:
        return range(draws * (self.index - 1) // self.count, draws * self.index // self.count)


def shard_of(result: xr.Dataset) -> Shard:
    return Shard.read(result.attrs["shard"], int(result.attrs["draws"]))


def differences(first: Attributes, second: Attributes) -> list[str]:
    """What two jobs, or results, differ in, besides which shard they are."""
    return [words for key, words in IDENTITY.items() if first.get(key) != second.get(key)]


def fingerprint(attributes: Attributes) -> str:
    """The same for two jobs, or results, just when they hold the same numbers."""
    text = "\0".join(str(attributes.get(key)) for key in (*IDENTITY, "shard"))
    return hashlib.sha256(text.encode()).hexdigest()[:12]


@dataclass(frozen=True)
class Checkpoints:
    """A folder of finished chunks. Its name holds the job's fingerprint, so jobs never mix."""

    folder: Path

    @classmethod
    def beside(cls, out: Path, job: Attributes) -> "Checkpoints":
        return cls(out.with_name(f"{out.name}.partial-{fingerprint(job)}"))

    def of_other_jobs(self) -> list[Path]:
        """Folders like this one, left by other jobs that had the same output."""
        stem = self.folder.name.rpartition("-")[0]
        found = self.folder.parent.glob("*.partial-*")
        return sorted(p for p in found if p != self.folder and p.name.rpartition("-")[0] == stem)

    def load(self, rows: range) -> Array | None:
        try:
            return np.asarray(np.load(self._path(rows)))
        except (OSError, ValueError, EOFError):  # absent or damaged: it is computed again
            return None

    def save(self, rows: range, values: Array) -> None:
        saved = io.BytesIO()  # NumPy's own writing does not say why it failed
        np.save(saved, values)
        with atomic(self._path(rows)) as draft:
            draft.write_bytes(saved.getbuffer())

    def discard(self) -> None:
        shutil.rmtree(self.folder, ignore_errors=True)

    def _path(self, rows: range) -> Path:
        return self.folder / f"{rows.start}-{rows.stop}.npy"
