"""The Makefile, the scripts of CI, and the SLURM example against a stand-in for `sbatch`."""

import os
import re
import runpy
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import ode_model

needs_make = pytest.mark.skipif(not shutil.which("make"), reason="needs make")
SBATCH = """#!/bin/bash
echo "$@" >>calls
if [ "$1" = --parsable ]; then
    for task in $(seq "${2#--array=1-}"); do
        SLURM_ARRAY_TASK_ID=$task SLURM_CPUS_PER_TASK=1 bash "${@:3}" >&2
    done
    echo "41;north"
else
    bash -c "${@: -1}"
fi
"""


@pytest.fixture
def submit(root, write, tmp_path):
    if sys.platform == "win32":
        pytest.skip("needs bash")
    write("bin/sbatch", SBATCH).chmod(0o755)
    write("bin/pedtb", f'#!/bin/sh\nexec "{sys.executable}" -m ode_model "$@"\n').chmod(0o755)
    path = f"{tmp_path / 'bin'}:{os.environ['PATH']}"
    return lambda *arguments: subprocess.run(
        ["bash", root / "examples/slurm/submit.sh", *arguments],
        cwd=tmp_path,
        env={**os.environ, "PATH": path, "DRAWS": "6", "SHARDS": "2"},
        capture_output=True,
        text=True,
    )


def test_the_slurm_example_submits_shards_and_their_merge(submit, tmp_path):
    assert submit().returncode == 0
    assert "--clusters=north --dependency=afterok:41 " in (tmp_path / "calls").read_text()
    assert ode_model.open_psa(tmp_path / "psa.nc").equals(ode_model.psa(draws=6))


def test_the_slurm_example_passes_on_its_options(submit, write, tmp_path):
    write("psa.nc", "an earlier result")
    name = "disease.notified.age 0-4"
    finished = submit("kenya", "--set", f"{name}=40%", "--seed", "2", "--force", "--format", "csv")
    assert finished.stdout.startswith("strategy,"), finished.stderr
    expected = ode_model.psa(ode_model.load("kenya").set({name: "40%"}), draws=6, seed=2)
    assert ode_model.open_psa(tmp_path / "psa.nc").equals(expected)


@pytest.mark.parametrize("option", [["--draws", "9"], ["--out=mine.nc"], ["--shard", "1/2"]])
def test_the_slurm_example_refuses_the_options_that_it_sets(submit, tmp_path, option):
    finished = submit("kenya", *option)
    assert finished.returncode == 2
    assert f"sets {option[0].partition('=')[0]} itself" in finished.stderr
    assert not (tmp_path / "calls").exists()


def test_an_old_python_is_told_what_to_do(root, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "version_info", (3, 10, 9))
        with pytest.raises(SystemExit, match=r"needs Python 3\.11.*make PYTHON=python3"):
            runpy.run_path(str(root / ".ci/check_python.py"))


@needs_make
def test_make_checks_python_first_and_replaces_a_spoilt_environment(root, write, tmp_path):
    for name in ("Makefile", "pyproject.toml", "constraints.txt"):
        shutil.copy(root / name, tmp_path)
    for name, status in (("old", 1), ("new", 0), (".venv/bin/python", 1)):
        write(name, f'#!/bin/sh\necho "{name} $*" >>calls\nexit {status}\n').chmod(0o755)

    def calls(python):
        write("calls", "")
        command = ["make", ".venv/installed", f"PYTHON=./{python}"]
        subprocess.run(command, cwd=tmp_path, capture_output=True)
        return (tmp_path / "calls").read_text()

    assert calls("old").endswith("old .ci/check_python.py\n")
    assert "new -m venv --clear .venv" in calls("new")
    shutil.copy(tmp_path / "new", tmp_path / ".venv/bin/python")
    assert "-m venv" not in calls("old")
    assert (tmp_path / ".venv/installed").exists()


@needs_make
def test_make_figures_makes_only_what_belongs_and_only_when_it_must(root, write, tmp_path):
    shutil.copy(root / "Makefile", tmp_path)
    shutil.copytree(root / "analyses", tmp_path / "analyses")
    mine, out = write("my.yaml", "extends: brough2023\n"), tmp_path / "figures"
    make = ["make", "figures", "-o", ".venv/installed"]

    def due(*settings):
        planned = subprocess.check_output([*make, "-n", *settings], cwd=tmp_path, text=True)
        return re.findall(r"Making figures/([\w.]+)", planned)

    assert {"captions.md", "table2.md", "adults_shelter.pdf"} < set(due("FORMAT=pdf"))
    assert due("PARAMS=my.yaml") == ["captions.md"]
    script = write(
        "stand_in.py",
        "import pathlib, ode_model, ode_model.files.atomic as files\node_model.load('my.yaml')\n"
        "for n in 'plane.png', 'captions.md': files.write_text(pathlib.Path('figures', n), '')",
    )
    track = [sys.executable, "analyses/_track.py", "figures/captions.md", script]
    subprocess.run(track, cwd=tmp_path, check=True)
    assert due("PARAMS=my.yaml") == []
    (out / "plane.png").rename(out / "moved")
    assert due("PARAMS=my.yaml") == ["captions.md"]
    (out / "moved").rename(out / "plane.png")
    os.utime(mine, (later := (out / "captions.md").stat().st_mtime + 0.001, later))
    assert due("PARAMS=my.yaml") == ["captions.md"]


@pytest.fixture
def make(root, tmp_path):
    """Runs the Makefile in an empty folder, with the environment that runs the tests."""
    if not shutil.which("make"):
        pytest.skip("needs make")
    shutil.copy(root / "Makefile", tmp_path)
    shutil.copytree(root / "analyses", tmp_path / "analyses")
    command = ["make", "-o", ".venv/installed", f"BIN={Path(sys.executable).parent}"]
    return lambda *arguments: subprocess.run(
        [*command, *arguments], cwd=tmp_path, capture_output=True, text=True
    )


def made(finished):
    assert finished.returncode == 0, finished.stderr
    return re.findall(r"Making \w+/([\w.]+)", finished.stdout)


WITH_CAPTIONS = ["captions.md"]
# Each file that version 1.1 could make, and the recipes that it takes now.
FILES_OF_1_1 = {
    **{
        f"{name}.png": WITH_CAPTIONS
        for name in (
            *("plane", "prevention", "one_way", "two_way", "infection_by_age", "rollout"),
            *("structure", "sobol", "acceptability", "psa_plane", "evppi"),
        )
    },
    **{
        f"{name}.png": [*WITH_CAPTIONS, f"{name}.png"]
        for name in (
            *("annual_risk", "south_africa"),
            *("adults_case_cost", "adults_shelter", "adults_targeting"),
        )
    },
    "table2.md": ["psa.nc", "table2.md"],
    "psa.nc": ["psa.nc"],
    "report.html": ["report.html"],
}


@pytest.mark.parametrize("settings", [(), ("PARAMS=kenya", "OUT=paper", "FORMAT=pdf")])
def test_make_knows_each_file_of_version_1_1(make, settings):
    out = "paper" if settings else "figures"
    for name, recipes in FILES_OF_1_1.items():
        planned = make("-n", f"{out}/{name}", *settings)
        assert made(planned) == recipes
        assert "pdf" not in planned.stdout


def test_make_knows_each_file_in_the_manual_and_the_data_of_its_own_scripts(make, root):
    page = (root / "docs/writing-a-paper.md").read_text("utf-8")
    tables = re.findall(r"^\| (?:Figure|Table) \|.*?\n\n", page, re.MULTILINE | re.DOTALL)
    for table, endings in zip(tables, (("svg", "csv"), ("csv", "md", "html")), strict=True):
        names = re.findall(r"`(\w+)`", " ".join(re.findall(r"^\|(.*?)\|", table, re.MULTILINE)))
        files = [f"figures/{name}.{ending}" for name in names for ending in endings]
        assert made(make("-n", *files)) == WITH_CAPTIONS
    assert made(make("-n", "figures/table2.csv"))[-1] == "table2.md"
    assert made(make("-n", "figures/south_africa.csv", "FORMAT=pdf"))[-1] == "south_africa.pdf"


def test_make_refuses_two_formats_at_once(make):
    for goals in (("figures/plane.pdf", "figures/sobol.png"), ("figures", "figures/plane.pdf")):
        assert "Run make once for each of: pdf png" in make(*goals).stderr


def test_make_makes_a_file_by_name_and_passes_off_no_other_sets(make, write, tmp_path):
    write("paper/threshold.svg", "from another set")
    assert made(make("paper/plane.svg", "OUT=paper")) == WITH_CAPTIONS
    assert "<svg" in (tmp_path / "paper/plane.svg").read_text("utf-8")
    assert "brough2023 has no threshold.svg" in make("paper/threshold.svg", "OUT=paper").stderr
    (tmp_path / "paper/threshold.svg").unlink()

    written = [f"paper/{path.name}" for path in (tmp_path / "paper").iterdir()]
    risks = (tmp_path / "paper/annual_risk.csv").read_bytes()
    assert made(make(*written, "OUT=paper")) == ["annual_risk.svg"]
    assert (tmp_path / "paper/annual_risk.csv").read_bytes() == risks


def test_table_2_says_what_its_figures_are(root, tmp_path, monkeypatch):
    ode_model.psa(draws=20, out=tmp_path / "psa.nc")
    monkeypatch.setattr(sys, "argv", ["", tmp_path / "t.md", "brough2023", tmp_path / "psa.nc"])
    runpy.run_path(str(root / "analyses/table2.py"))
    text = (tmp_path / "t.md").read_text("utf-8")
    assert "| extendedly dominated; against the status quo, 4,687 (" in text
    assert "Each figure is the base case" in text


@pytest.fixture
def check_install(root):
    return runpy.run_path(str(root / ".ci/check_install.py"))


@pytest.mark.skipif(sys.platform == "win32", reason="needs sh")
def test_ci_finds_the_newest_python_that_runs(check_install, write, tmp_path, monkeypatch):
    def program(name, body):
        (path := write(name, f"#!/bin/sh\n{body}\n")).chmod(0o755)
        return path

    monkeypatch.setenv("PATH", str(tmp_path / "bin"))
    program("bin/python3.200", "exit 127")  # the shim of a version that is not selected
    program("bin/python3.200-config", "echo 3 200 0")
    assert check_install["newest_python"]() == Path(sys.executable)
    on_path = program("bin/python3.99", "echo 3 99 0")
    assert check_install["newest_python"]() == on_path
    program("bin/pyenv", f'echo "{tmp_path}"')
    in_pyenv = program("versions/3.100.0/bin/python3", "echo 3 100 0")
    assert check_install["newest_python"]() == in_pyenv


def test_ci_refuses_a_remark_that_only_the_newest_versions_make(check_install):
    usual = {"run": "Wrote plane.svg.\n"}
    check_install["check_remarks"](usual, usual)
    with pytest.raises(SystemExit, match="findfont"):
        check_install["check_remarks"](usual, {"run": "findfont: no such font\nWrote plane.svg.\n"})
