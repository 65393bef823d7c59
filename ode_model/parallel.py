"""Workers on this machine or on a Dask cluster, behind the standard Executor interface."""

import logging
import multiprocessing
import os
import pickle
import signal
import sys
import threading
from collections.abc import Callable, Generator, Hashable, Iterator, Mapping
from concurrent.futures import (
    BrokenExecutor,
    CancelledError,
    Executor,
    Future,
    ProcessPoolExecutor,
    ThreadPoolExecutor,
    as_completed,
)
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, TypeVar

from ode_model.errors import LESS_MEMORY, InputError
from ode_model.stamp import code_digest

MAX_JOBS = 1024
_MAX_WINDOWS_PROCESSES = 61  # ProcessPoolExecutor refuses more
_BASE_MEMORY = 300e6  # bytes: Python and the libraries

Key = TypeVar("Key", bound=Hashable)
Result = TypeVar("Result")


def cores() -> int:
    """How many cores this process may use, which on a cluster is fewer than the machine has."""
    allowed = getattr(os, "sched_getaffinity", None)
    return len(allowed(0)) if allowed else os.cpu_count() or 1


def memory(root: Path = Path("/")) -> float:
    """The bytes that this process may use: the machine's, or its container's or batch job's."""
    limits = [float("inf")]
    with suppress(AttributeError, ValueError, OSError):  # Windows raises MemoryError in good time
        limits.append(os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE"))
    with suppress(OSError, ValueError):
        for line in (root / "proc/self/cgroup").read_text("utf-8").splitlines():
            _, controllers, group = line.split(":", 2)
            if controllers not in ("", "memory"):  # how cgroups v2 and v1 name it
                continue
            name = "memory.limit_in_bytes" if controllers else "memory.max"
            own = Path(group.lstrip("/"))
            for folder in (own, *own.parents):
                with suppress(OSError, ValueError):  # no limit here
                    path = root / "sys/fs/cgroup" / controllers / folder / name
                    limits.append(int(path.read_text("utf-8")))
    return min(limits)


def check_memory(data: float, what: str, remedy: str = LESS_MEMORY) -> None:
    """Refuse work whose bytes of `data` cannot fit. Linux would kill it later, without a word."""
    if (needed := data + _BASE_MEMORY) > (limit := memory()):
        raise InputError(
            f"{what} needs at least {needed / 1e9:.1f} GB of memory, and there is "
            f"{limit / 1e9:.1f} GB. {remedy}"
        )


def pool(jobs: int | None = None, processes: bool = False) -> Executor:
    """Threads, for work that releases the GIL, or else processes. By default one for each core."""
    jobs = cores() if jobs is None else jobs
    if not 1 <= jobs <= MAX_JOBS:
        raise InputError(f"jobs: {jobs} is out of range. Choose from 1 to {MAX_JOBS}.")
    if not processes or jobs == 1:
        return ThreadPoolExecutor(jobs)
    return _process_pool(min(jobs, _MAX_WINDOWS_PROCESSES) if sys.platform == "win32" else jobs)


def _process_pool(jobs: int) -> Executor:
    """Starts one worker first, so that a failure to start is not taken for a lack of memory."""
    if getattr(multiprocessing.current_process(), "_inheriting", False):
        # This is itself a worker, importing a script that has no guard. The parent reports it.
        sys.exit(1)
    workers = ProcessPoolExecutor(jobs, multiprocessing.get_context("spawn"), _exit_with_parent)
    try:
        workers.submit(os.getpid).result()
    except BrokenExecutor:
        raise InputError(
            "A worker process could not start. Each worker imports your script, so the script must "
            'be a file, with its work under the line `if __name__ == "__main__":`. '
            "Add that line, or use jobs=1."
        ) from None
    return workers


def _exit_with_parent() -> None:
    """Leave Ctrl-C to the parent, and do not outlive it if it is killed."""

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()


@contextmanager
def cluster(address: str, notify: Callable[[str], None] = print) -> Iterator[Executor]:
    """A running dask.distributed cluster, which redoes the work of any worker that it loses."""
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise InputError(
            "--scheduler needs Dask. In pedtb's folder, run: pip install '.[cluster]'"
        ) from None
    try:
        client = Client(address, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(
            f"--scheduler {address}: no scheduler answers ({error}). "
            "Use the address that `dask scheduler` printed."
        ) from None
    with _without_tracebacks("distributed.client"), client:
        try:
            if not client.nthreads():
                notify(f"{address} has no workers yet. The job waits for `dask worker {address}`.")
            yield _CodeCheckingExecutor(client.get_executor(pure=False))
        except (CancelledError, OSError, RuntimeError) as error:
            if not isinstance(error, CancelledError) and client.status == "running":
                raise
            raise InputError(
                f"--scheduler {address}: the scheduler was lost. Start it and its workers again, "
                "or leave out --scheduler."
            ) from None
        except ImportError as error:
            raise InputError(
                f"--scheduler {address}: {error}. Install the same pedtb on every machine, and "
                "start the workers again."
            ) from None
        except KilledWorker:
            raise InputError(
                f"--scheduler {address}: workers keep dying, most likely for lack of memory. "
                "Raise their --memory-limit, and see their logs."
            ) from None


@contextmanager
def _without_tracebacks(logger: str) -> Iterator[None]:
    """Dask logs its failure to reconnect, at length, besides raising it."""

    def plain(record: logging.LogRecord) -> bool:
        return not record.exc_info

    logging.getLogger(logger).addFilter(plain)
    try:
        yield
    finally:
        logging.getLogger(logger).removeFilter(plain)


class _CodeCheckingExecutor(Executor):
    """Every task checks its worker's code, since a worker may join at any time."""

    def __init__(self, workers: Executor) -> None:
        self._workers, self._code = workers, code_digest()

    def submit(self, function: Callable[..., Result], /, *args: Any, **_: Any) -> Future[Result]:
        # A local function is sent whole, so it runs even where pedtb is old or absent.
        def checked(code: str, task: bytes) -> Any:
            import socket

            try:
                from ode_model.stamp import first_digest

                found = first_digest()
            except ImportError:
                found = "an old pedtb, or none"
            if found != code:
                where = socket.gethostname()
                raise ImportError(f"a worker on {where} has other model code ({found}, not {code})")
            work, arguments = pickle.loads(task)
            return work(*arguments)

        return self._workers.submit(checked, self._code, pickle.dumps((function, args)))


def completed(
    workers: Executor, function: Callable[..., Result], tasks: Mapping[Key, tuple[Any, ...]]
) -> Generator[tuple[Key, Result], None, None]:
    """Each task's key and result as it finishes. Closing the iterator cancels the rest."""
    pending = {workers.submit(function, *arguments): key for key, arguments in tasks.items()}
    try:
        for future in as_completed(pending):
            yield pending.pop(future), future.result()
    except BrokenExecutor:
        raise InputError(
            f"A worker process died, most likely for lack of memory. {LESS_MEMORY}"
        ) from None
    finally:
        for future in pending:
            future.cancel()
