"""A digest of the code that computes a PSA, so that results of different code are never mixed."""

import hashlib
from collections.abc import Iterable
from functools import cache
from pathlib import Path

PACKAGE = Path(__file__).parent
# Not the commands, tables or figures: an edit to those leaves every saved draw valid.
COMPUTING = (
    "arrays.py",
    "compiling.py",
    "economics/discounting.py",
    "economics/rule.py",
    "files/amounts.py",
    "files/numbers.py",
    "files/protected.py",
    "files/yaml.py",
    "inputs/loading.py",
    "inputs/thresholds.py",
    "model/*.py",
    "parameters/*.py",
    "solvers/*.py",
    "studies/calibration/*.py",
    "studies/evaluate.py",
    "studies/ladder/*.py",
    "studies/solving/sample.py",
    "studies/psa/posterior.py",
    "studies/psa/sample.py",
    "studies/psa/tempering.py",
    "studies/solving/results.py",
    "studies/solving/runs.py",
)


def source_digest(folder: Path, patterns: Iterable[str]) -> str:
    """A short hash of the names and contents of the files in `folder` that match a pattern."""
    digest = hashlib.sha256()
    paths = (path for pattern in patterns for path in folder.glob(pattern))
    for name in sorted(path.relative_to(folder).as_posix() for path in paths):
        if "/." not in name:  # an editor's lock file
            # Git may change line ends on Windows.
            digest.update(f"\0{name}\0".encode() + (folder / name).read_bytes().replace(b"\r", b""))
    return digest.hexdigest()[:12]


def _on_disk() -> str:
    return source_digest(PACKAGE, COMPUTING)


_AT_IMPORT = _on_disk()


def code_digest() -> str:
    """The digest of the code. If it was edited after import, either version may run: both count."""
    return "+".join(dict.fromkeys((_AT_IMPORT, _on_disk())))


@cache
def first_digest() -> str:
    """The digest at a worker's first task, which imports the code. Later edits are not loaded."""
    return code_digest()
