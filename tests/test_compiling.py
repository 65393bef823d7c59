import os
import signal
import subprocess
import sys

import pytest

KERNEL = """
from constants import FACTOR
from ode_model.compiling import compiled

@compiled("int64(int64)")
def double(number):
    return FACTOR * number

@compiled(nogil=True)
def quadruple(number):
    return double(double(number))

print(quadruple(3), len(quadruple.stats.cache_hits))
"""
# Python ignores the signal for a file that outgrows its limit. By default it kills the process.
LIMITED = """
import resource, signal
signal.signal(signal.SIGXFSZ, signal.{action})
resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
resource.setrlimit(resource.RLIMIT_FSIZE, ({room}, {room}))
"""
ROOM_FOR_INDEX = 4000  # bytes, which the compiled code exceeds
needs_limits = pytest.mark.skipif(sys.platform == "win32", reason="needs a limit on file sizes")


def run_kernel(write, home, factor=2, room=None, action="SIG_IGN"):
    """Prints the result, and then 1 if the code came from the cache."""
    folder = write("constants.py", f"FACTOR = {factor}").parent
    if not (folder / "kernel.py").exists():  # older versions of numba go by the file's time
        write("kernel.py", KERNEL)
    environment = {**os.environ, "HOME": str(home), "XDG_CACHE_HOME": str(home / "cache")}
    environment.pop("NUMBA_CACHE_DIR", None)
    limit = "" if room is None else LIMITED.format(room=room, action=action)
    # The limit is in no file, because any change to the kernel's folder renews the cache.
    command = [sys.executable, "-B", "-c", f"{limit}import kernel"]
    return subprocess.run(
        command, cwd=folder, env=environment, capture_output=True, text=True, check=True
    )


def test_with_no_folder_to_write_it_compiles_and_says_so_once(write):
    # Files where the folders would be stop root too, whom permissions do not.
    write("__pycache__", "")
    finished = run_kernel(write, home=write("home", ""))
    assert finished.stdout == "12 0\n"
    assert finished.stderr.count("set NUMBA_CACHE_DIR") == 1


def test_otherwise_it_is_cached(write, tmp_path):
    assert run_kernel(write, home=tmp_path).stderr == ""
    assert len(list(tmp_path.glob("__pycache__/*.nbi"))) == 2
    assert run_kernel(write, home=tmp_path).stdout == "12 1\n"


@pytest.mark.parametrize(("suffix", "share_kept"), [("nbi", 0), ("nbi", 0.5), ("nbc", 0.5)])
def test_a_truncated_cache_is_compiled_again_and_mended(write, tmp_path, suffix, share_kept):
    run_kernel(write, home=tmp_path)
    for path in tmp_path.glob(f"__pycache__/*.{suffix}"):
        os.truncate(path, int(share_kept * path.stat().st_size))
    finished = run_kernel(write, home=tmp_path)
    assert finished.stdout == "12 0\n"
    assert finished.stderr.count(f"{tmp_path / '__pycache__'} is damaged") == 1
    finished = run_kernel(write, home=tmp_path)
    assert (finished.stdout, finished.stderr) == ("12 1\n", "")


def test_an_edit_to_a_file_beside_the_kernel_is_noticed(write, tmp_path):
    assert run_kernel(write, home=tmp_path).stdout == "12 0\n"
    assert run_kernel(write, home=tmp_path, factor=10).stdout == "300 0\n"


@needs_limits
def test_old_code_is_not_served_after_a_kill_while_saving(write, tmp_path):
    run_kernel(write, home=tmp_path)
    with pytest.raises(subprocess.CalledProcessError) as killed:
        run_kernel(write, home=tmp_path, factor=10, room=ROOM_FOR_INDEX, action="SIG_DFL")
    assert killed.value.returncode == -signal.SIGXFSZ
    assert list(tmp_path.glob("__pycache__/*.nbc.tmp*"))  # it was writing the code, not the index
    assert run_kernel(write, home=tmp_path, factor=10).stdout == "300 0\n"
    assert run_kernel(write, home=tmp_path, factor=10).stdout == "300 1\n"


@needs_limits
def test_a_full_disk_stops_neither_this_run_nor_the_next(write, tmp_path):
    run_kernel(write, home=tmp_path)
    finished = run_kernel(write, home=tmp_path, factor=10, room=ROOM_FOR_INDEX)
    assert finished.stdout == "300 0\n"
    assert finished.stderr.count(f"cannot be saved in {tmp_path / '__pycache__'}") == 1
    finished = run_kernel(write, home=tmp_path, factor=10)
    assert (finished.stdout, finished.stderr) == ("300 0\n", "")


@needs_limits
def test_a_damaged_cache_that_cannot_be_mended_is_not_fatal(write, tmp_path):
    run_kernel(write, home=tmp_path)
    for path in tmp_path.glob("__pycache__/*.nbi"):
        os.truncate(path, 0)
    assert run_kernel(write, home=tmp_path, room=0).stdout == "12 0\n"


def test_code_under_another_entrys_name_is_not_served(write, tmp_path):
    """Two runs that save at once can each give the same name to different code."""
    run_kernel(write, home=tmp_path)
    double, quadruple = sorted(tmp_path.glob("__pycache__/*.nbc"))
    quadruple.write_bytes(double.read_bytes())
    assert run_kernel(write, home=tmp_path).stdout == "12 0\n"


@pytest.mark.parametrize(
    "arguments", [["psa", "--draws", "2"], ["adults", "shelter", "--runs", "2"]]
)
def test_without_the_compiler_a_command_says_why_it_cannot_run(arguments):
    finished = subprocess.run(
        [sys.executable, "-m", "ode_model", *arguments],
        env={**os.environ, "NUMBA_DISABLE_JIT": "1"},
        capture_output=True,
        text=True,
    )
    assert finished.returncode == 2
    (message,) = finished.stderr.splitlines()
    assert message.startswith("Error: NUMBA_DISABLE_JIT is set")
