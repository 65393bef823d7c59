"""Other code, a full disk, too little memory and a lost cluster: each gets one message."""

import json
import os
import shutil
import subprocess
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path

import pytest

import ode_model
from ode_model import InputError, merge, parallel, psa, stamp
from ode_model.errors import machine_limits
from ode_model.studies.solving.runs import chunk_size


@pytest.fixture
def edit(tmp_path_factory, monkeypatch):
    """Points the digest at a copy of the code; edits a file of it, as if between two runs."""
    copy = tmp_path_factory.mktemp("code") / "ode_model"
    shutil.copytree(stamp.PACKAGE, copy, ignore=shutil.ignore_patterns("__pycache__"))
    monkeypatch.setattr(stamp, "PACKAGE", copy)

    def edit(name, change=lambda text: text + b"AGEING_RATE = 2\n", restart=True):
        (copy / name).write_bytes(change((copy / name).read_bytes()))
        if restart:
            monkeypatch.setattr(stamp, "_AT_IMPORT", stamp._on_disk())
        return stamp.code_digest()

    return edit


def test_the_digest_follows_the_code_that_computes(edit):
    first = stamp.code_digest()
    assert edit("cli/psa.py") == edit("report/tables/psa.py") == first
    assert edit("model/flows.py", lambda text: text.replace(b"\n", b"\r\n")) == first
    unloaded = edit("model/flows.py", restart=False)
    others = ("model/flows.py", "solvers/kernel.py", "parameters/distributions.py")
    assert len({first, unloaded, *map(edit, others)}) == 5


def test_the_digest_covers_every_file_that_runs_in_a_psa(known, write):
    targets = write("t.yaml", "targets: [{outcome: population, value: 17000000, cv: 50%}]")
    ran = set()

    def note(frame, *_):
        ran.add(frame.f_code.co_filename)

    psa(known, 2, targets=targets)  # so that what follows imports nothing

    threading.settrace(note)
    sys.settrace(note)
    try:
        psa(known, 2, targets=targets)
    finally:
        sys.settrace(None)
        threading.settrace(None)
    covered = {path for pattern in stamp.COMPUTING for path in stamp.PACKAGE.glob(pattern)}
    own = {Path(name) for name in ran if Path(name).is_relative_to(stamp.PACKAGE)}
    assert stamp.PACKAGE / "model/flows.py" in own
    only_bookkeeping = {"groups.py", "job.py", "parallel.py", "stamp.py", "text.py"}
    assert {path.name for path in own - covered} <= only_bookkeeping


def test_results_of_other_code_are_neither_shown_resumed_nor_merged(edit, pedtb):
    def interrupt(done, total):
        raise KeyboardInterrupt

    psa(draws=4, out="whole.nc")
    psa(draws=4, shard="1/2", out="1.nc")
    with pytest.raises(KeyboardInterrupt):
        psa(draws=4, shard="2/2", out="2.nc", progress=interrupt)
    edit("model/flows.py")
    assert "different model code" in pedtb("psa", "--draws", 4, "--out", "whole.nc").error
    resumed = pedtb("psa", "--draws", 4, "--shard", "2/2", "--out", "2.nc")
    assert "Not used" in resumed.err
    assert "Reused" not in resumed.err
    assert "different model code" in pedtb("merge", "1.nc", "2.nc", "--out", "all.nc").error


def test_shards_without_a_digest_merge_only_with_each_other(tmp_path):
    for index in (1, 2):
        part = psa(draws=4, shard=f"{index}/2", out=tmp_path / f"new{index}.nc")
        del part.attrs["code"]
        part.to_netcdf(tmp_path / f"old{index}.nc")
    assert merge([tmp_path / "old1.nc", tmp_path / "old2.nc"]).equals(psa(draws=4))
    with pytest.raises(InputError, match="different model code"):
        merge([tmp_path / "old1.nc", tmp_path / "new2.nc"])


@pytest.fixture
def cluster(tmp_path):
    """A scheduler's process and address, with one worker."""
    pytest.importorskip("distributed")
    file = tmp_path / "scheduler.json"
    local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    processes = [
        subprocess.Popen(
            [sys.executable, "-m", "dask", *role, *local, "--scheduler-file", file],
            stderr=subprocess.DEVNULL,
        )
        for role in (["scheduler", "--port", "0"], ["worker", "--no-nanny", "--nthreads", "1"])
    ]
    try:
        for _ in range(600):
            with suppress(OSError, ValueError):
                address = json.loads(file.read_text())["address"]
                break
            time.sleep(0.1)
        yield processes[0], address
    finally:
        for process in processes:
            process.kill()
            process.wait()


def test_other_code_on_a_worker_and_a_lost_scheduler(cluster, edit, tmp_path, capfd):
    (scheduler, address), job = cluster, {"draws": 12_000, "out": tmp_path / "a.nc"}
    edit("model/flows.py")
    with pytest.raises(InputError, match=r"has other model code.*Install the same pedtb"):
        psa(draws=5, scheduler=address)
    edit("model/flows.py", lambda text: text.removesuffix(b"AGEING_RATE = 2\n"))
    with pytest.raises(InputError, match=r"scheduler was lost.*already done are kept"):
        psa(**job, scheduler=address, progress=lambda *_: scheduler.kill())
    assert "Traceback" not in capfd.readouterr().err
    said = []
    assert psa(**job, notify=said.append).identical(psa(draws=12_000))
    assert "Reused" in said[0]


@pytest.mark.skipif(sys.platform == "win32", reason="needs a limit on the size of files")
def test_a_full_disk_leaves_no_file_and_loses_no_draws(tmp_path):
    psa(draws=2)  # so that the compiled code is already saved
    draws = 2 * chunk_size(14)
    limit = 750 * draws  # bytes: a draw takes about 1,000, so a chunk fits and the whole does not
    script = (
        f"import resource; resource.setrlimit(resource.RLIMIT_FSIZE, ({limit}, {limit}));"
        "from ode_model.cli import main; main()"
    )
    command = [sys.executable, "-c", script, "psa", "--draws", str(draws), "--out", "p.nc"]
    finished = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert finished.returncode == 2
    (message,) = finished.stderr.strip().splitlines()
    assert "p.nc: cannot be written (File too large). Free some space" in message
    assert {path.suffix for path in tmp_path.rglob("*") if path.is_file()} == {".npy"}
    said = []
    psa(draws=draws, out=tmp_path / "p.nc", notify=said.append)
    assert f"Reused {draws:,} of {draws:,}" in said[0]


@pytest.mark.parametrize(
    ("error", "message"),
    [
        (MemoryError(), "Out of memory. Ask for fewer draws"),
        (RuntimeError("can't start new thread"), "Out of memory"),
        (OSError(28, "No space left on device"), "no room to write"),
    ],
)
def test_the_machines_limits_are_named(error, message):
    with pytest.raises(InputError, match=message), machine_limits():
        raise error


def test_other_errors_are_not_disguised():
    with pytest.raises(RuntimeError, match="a fault"), machine_limits():
        raise RuntimeError("a fault")


def test_a_job_that_cannot_fit_is_refused_before_it_starts(pedtb, monkeypatch):
    psa(draws=4, out="a.nc")
    monkeypatch.setattr(parallel, "memory", lambda: 2e9)
    assert "GB of memory, and there is 2.0 GB" in pedtb("psa", "--draws", 3_000_000).error
    monkeypatch.setattr(parallel, "memory", lambda: 300e6 + 1000)
    assert "Give the merge more" in pedtb("merge", "a.nc", "--out", "b.nc").error
    with pytest.raises(InputError, match=r"Reading a\.nc needs"):
        ode_model.open_psa("a.nc")


@pytest.mark.parametrize(
    ("line", "limit"),
    [
        ("0::/slurm/job/step", "slurm/job/memory.max"),
        ("4:memory:/job", "memory/job/memory.limit_in_bytes"),
    ],
)
def test_a_batch_jobs_own_memory_limit_is_found(write, tmp_path, line, limit):
    write("proc/self/cgroup", f"3:cpu:/other\n{line}\n")
    write("sys/fs/cgroup/slurm/job/step/memory.max", "max\n")
    write(f"sys/fs/cgroup/{limit}", "123456\n")
    assert parallel.memory(tmp_path) == 123456


def test_a_worker_process_that_dies():
    with parallel.pool(2, processes=True) as workers, pytest.raises(InputError, match="died"):
        list(parallel.completed(workers, os._exit, {"task": (1,)}))


def test_a_script_without_a_main_guard_is_told_so(write):
    script = write("study.py", "import ode_model\node_model.psa(draws=2, solver='ivp', jobs=2)\n")
    said = subprocess.run([sys.executable, script], capture_output=True, text=True).stderr
    assert 'if __name__ == "__main__":' in said.splitlines()[-1]
    assert "memory" not in said
    assert said.count("Traceback") == 1  # the script's own, and none from a worker


def test_windows_gets_no_more_processes_than_it_allows(monkeypatch):
    asked = []
    with monkeypatch.context() as patch:
        patch.setattr(parallel, "_process_pool", asked.append)
        patch.setattr(sys, "platform", "win32")
        parallel.pool(128, processes=True)
    assert asked == [61]


def test_the_command_imports_nothing_heavy_that_it_does_not_use():
    script = "from ode_model.cli import main; main()"
    command = [sys.executable, "-X", "importtime", "-c", script, "psa", "--draws", "5"]
    lines = subprocess.run(command, capture_output=True, text=True, check=True).stderr.splitlines()
    imported = {line.rpartition("|")[2].strip() for line in lines}
    assert "xarray" in imported
    heavy = ("distributed.", "pydoe.", "scipy.stats.", "scipy.optimize.", "matplotlib.", "h5py.")
    assert not [name for name in imported if name.startswith(heavy)]
