"""The files that are never written over, even by force: a command's inputs, and plans."""

import re
import zipfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

from ode_model.errors import InputError

RECORD = "pedtb"  # the hidden sheet that makes a workbook a plan

_read: ContextVar[set[Path] | None] = ContextVar("read", default=None)


@contextmanager
def protecting_inputs() -> Iterator[None]:
    """Within the block, which is one command, no file that has been read can be written over."""
    before = _read.set(set())
    try:
        yield
    finally:
        _read.reset(before)


def note_input(path: Path) -> None:
    if (read := _read.get()) is not None:
        read.add(path)


def check_output(path: Path, inputs: Mapping[Path, str] | None = None) -> None:
    """Refuse to write over a plan, or over an input as `refuse_input` does."""
    if is_plan(path):
        raise InputError(
            f"{path} is a plan's workbook, which only pedtb plan may update. Give the output "
            "another name."
        )
    refuse_input(path, inputs or {})


def refuse_input(path: Path, inputs: Mapping[Path, str]) -> None:
    """Refuse a file that the command has read, or one of these, whose words say what each is."""
    read = dict.fromkeys(_read.get() or (), "a file that this command reads")
    for source, what in {**read, **inputs}.items():
        if same_file(path, source):
            raise InputError(f"{path} is {what}. Give the output another name.")


def same_file(one: Path, other: Path) -> bool:
    """Whether two names lead to one existing file, as through a link or in another letter case."""
    try:
        return one.samefile(other)
    except OSError:
        return False


def is_plan(path: Path) -> bool:
    """Whether a file is a plan's workbook, whatever it is called."""
    try:
        if not path.is_file():
            return False
        with zipfile.ZipFile(path) as archive, archive.open("xl/workbook.xml") as about:
            return lists_record(about.read(1_000_000))
    except Exception:  # a damaged file can fail anywhere in zipfile or zlib
        return False


def lists_record(about: bytes) -> bool:
    """Whether a workbook's list of sheets has a plan's hidden one."""
    return bool(re.search(rf'<(\w+:)?sheet [^>]*name="{RECORD}"'.encode(), about))
