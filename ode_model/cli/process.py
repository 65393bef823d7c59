"""Settings of the whole process, which a command may make but a library may not.

Only the interpreter's documented settings belong here. Another library's state is left alone, even
to save time, because its next release may read that state differently.
"""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

from ode_model.errors import machine_limits


@contextmanager
def command_process(own: bool) -> Iterator[None]:
    """Turn a full disk or memory into one message and, in a process of its `own`, save time."""
    if own:
        # Imports make many lasting objects, which the collector would search again and again.
        gc.set_threshold(20_000)
    try:
        with machine_limits():
            yield
    finally:
        if own:
            gc.freeze()  # and once more on the way out
