"""Compiling a kernel with numba, whether its cache is sound, stale, damaged or unwritable."""

import inspect
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any, NoReturn, TypeVar, cast

import numba
from numba.core import caching

from ode_model.errors import InputError, warn
from ode_model.stamp import source_digest

Function = TypeVar("Function", bound=Callable[..., Any])
_FunctionCache: Any = caching.FunctionCache  # it has no type annotations


def compiled(signature: str | None = None, **options: Any) -> Callable[[Function], Function]:
    """`numba.njit`, with its cache wherever a folder can be written: in a container none may be."""

    def decorate(function: Function) -> Function:
        dispatcher: Any = numba.njit(**options)(function)
        if dispatcher is function:  # numba hands it back untouched under NUMBA_DISABLE_JIT
            return cast(Function, _refuse_to_interpret)
        try:
            dispatcher._cache = _Cache(function)  # `cache=True` would put numba's own here
        except RuntimeError as error:
            if "cannot cache" not in str(error):
                raise
            _warn_once(
                "No folder for compiled code can be written, so every run spends some seconds "
                "compiling. To keep it, set NUMBA_CACHE_DIR to a folder of your own."
            )
        if signature:
            dispatcher.compile(signature)
            dispatcher.disable_compile()
        return cast(Function, dispatcher)

    return decorate


class _Cache(_FunctionCache):  # type: ignore[misc]
    """numba's cache, except that it never serves stale code, and no fault in its files is fatal.

    numba's public interface is `cache=True`, which offers no way to do either.
    """

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        # numba watches only the function's own file, but it also compiles in the functions and
        # constants that the file imports. Keep those in the same folder, all of which is watched.
        folder = Path(inspect.getfile(function)).parent
        self._cache_file: _LabelledFiles = _LabelledFiles(self._cache_file, _folder_digest(folder))

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        try:
            return super().load_overload(sig, target_context)
        except Exception:  # unpickling a damaged file can raise almost anything
            _warn_once(f"The compiled code in {self.cache_path} is damaged. It is compiled again.")
            with self._saving():
                self.flush()
            return None

    def save_overload(self, sig: Any, data: Any) -> None:
        with self._saving():
            super().save_overload(sig, data)

    @contextmanager
    def _saving(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            self.disable()  # a damaged index may still be there, and saving would read it
            _warn_once(
                f"Compiled code cannot be saved in {self.cache_path} ({error.strerror}), so the "
                "next run compiles it again. Free some space, or set NUMBA_CACHE_DIR to another "
                "folder."
            )


class _LabelledFiles:
    """numba's index and files of code, with a label in each file that says what it was made from.

    numba writes the index before the code, and reuses the names of old files. If the second write
    fails, or another run's comes between, the index leads to the wrong code. A label is written
    in one piece with its code, so the two cannot disagree.
    """

    def __init__(self, files: Any, digest: str) -> None:
        self._files, self._source = files, (numba.__version__, digest)

    def save(self, key: object, code: object) -> None:
        self._files.save(key, (self._source, key, code))

    def load(self, key: object) -> object:
        found = self._files.load(key)
        return found[2] if found and found[:2] == (self._source, key) else None

    def flush(self) -> None:
        self._files.flush()


@cache
def _folder_digest(folder: Path) -> str:
    return source_digest(folder, ["*.py"])


@cache
def _warn_once(message: str) -> None:
    warn(message)


def _refuse_to_interpret(*_: object) -> NoReturn:
    raise InputError(
        "NUMBA_DISABLE_JIT is set, but the exact solver and the shelter model run only when "
        "compiled: they use vector instructions and 64-bit integer arithmetic that plain Python "
        "lacks. Unset it."
    )
