"""Writing a file so that it is either whole or untouched."""

import os
import shutil
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import datetime
from itertools import count
from pathlib import Path

from ode_model.errors import NO_ROOM, InputError
from ode_model.files.protected import check_output


@contextmanager
def atomic(path: Path, scratch: Path | None = None) -> Iterator[Path]:
    """A temporary path that takes the place of `path` once the block has ended without error.

    It lies beside `path`, or in `scratch`, a folder that is itself beside it.
    """
    check_output(path)
    with _replacing(path, scratch) as draft:
        yield draft


def replace_keeping_copy(path: Path, data: bytes) -> Path:
    """Replace a file, after making a dated copy beside it. Returns the copy's path."""
    copy = None
    try:
        with _replacing(path) as draft:
            draft.write_bytes(data)
            old = _behind_link(path)
            copy = _new_dated_file(old)
            shutil.copyfile(old, copy)
            _flush(copy)
            _copy_permissions(old, copy)
    except InputError:
        if copy:  # the file itself is untouched
            copy.unlink(missing_ok=True)
        raise
    return copy


def _new_dated_file(path: Path) -> Path:
    dated = f"{path.stem}-{datetime.now():%Y-%m-%d-%H%M%S}"
    copy, numbers = path.with_stem(dated), count(2)
    while True:
        try:
            copy.touch(exist_ok=False)
        except FileExistsError:
            copy = path.with_stem(f"{dated}-{next(numbers)}")
        else:
            return copy


@contextmanager
def _replacing(path: Path, scratch: Path | None = None) -> Iterator[Path]:
    try:
        target = _behind_link(path)
        # The file behind a link may be on another disk, to which a draft could not be moved.
        folder = scratch if scratch and target == path else target.parent
        draft = folder / f".{target.name}.{uuid.uuid4().hex[:8]}.tmp"
        folder.mkdir(parents=True, exist_ok=True)
        try:
            yield draft
            _flush(draft)
            if target.is_file():
                _copy_permissions(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        remedy = (
            "Free some space, or choose a path with more room."
            if error.errno in NO_ROOM
            else "Close it if it is open, or choose another path."
        )
        raise InputError(
            f"{path}: cannot be written ({error.strerror or error}). {remedy}"
        ) from None


def _behind_link(path: Path) -> Path:
    """The file to replace, so that a symbolic link stays a link."""
    return Path(os.path.realpath(path)) if path.is_symlink() else path


def _copy_permissions(source: Path, to: Path) -> None:
    with suppress(OSError):  # a memory stick or a shared drive may have none
        shutil.copymode(source, to)


def _flush(path: Path) -> None:
    with path.open("rb+") as file:
        os.fsync(file.fileno())


def write_text(path: Path, text: str) -> None:
    with atomic(path) as draft:
        draft.write_text(text, encoding="utf-8", newline="\n")


def write_csv(path: Path, text: str) -> None:
    """With a byte-order mark, without which Excel reads UTF-8 as a code page and garbles it."""
    write_text(path, f"\N{BYTE ORDER MARK}{text}")


def refuse_to_replace(path: Path, force: bool) -> None:
    """For files that people edit: an existing one is replaced only on request."""
    check_output(path)
    if path.exists() and not force:
        raise InputError(f"{path} already exists. Choose another name, or replace it with --force.")
