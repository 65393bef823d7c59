"""Install pedtb into two clean environments, and use it outside the checkout.

One has this Python and the versions in constraints.txt. The other has what a new user gets: the
newest Python on the machine, and whatever versions pip chooses.

Usage: check_install.py wheel | git
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
# Each command, and something that it must print.
COMMANDS = {
    "run": "Contacts + routine at 2",
    "run kenya --solver exact --plot plane.svg": "Kenya",
    "init my.yaml": "",
    "init ours.yaml --from kenya": "",
    "figures ours.yaml --out paper --format svg": "",
    "psa my.yaml --draws 4 --solver ivp --jobs 2 --set compare=contacts --out psa.nc": "4 draws",
    "cea psa.nc": "Status quo",
    "ladder nigeria": "Worth it",
    "plan nigeria --currency NGN --exchange-rate 1500 --budget 4.5bn --out plan.xlsx": "4.5bn",
    "plan plan.xlsx --out plan.xlsx --out brief.html": "NGN",
    "report nigeria --out report.html": "",
    "explore --out explorer.html": "",
    "examples copied": "",
    "cea copied/cea/draws.csv": "",
    "adults case-cost": "365,",
}
TIME_OF_A_COPY = r"-\d{4}-\d\d-\d\d-\d{6}"  # in the name under which an old workbook is kept
# The kinds that Python shows to a user. The command still prints pedtb's own as warnings.
FATAL_WARNINGS = "error::UserWarning,error::FutureWarning,error::RuntimeWarning"
# Libraries have no wheels yet for a pre-release, and few for any other kind of Python.
VERSION_IF_USABLE = """
import ensurepip, sys, sysconfig
assert sys.implementation.name == "cpython" and sys.version_info.releaselevel == "final"
assert not sysconfig.get_config_var("Py_GIL_DISABLED")
print(*sys.version_info[:3])
"""


def run(*command, folder=None, **variables):
    # With PYTHONPATH, the checkout could stand in for what was installed.
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    finished = subprocess.run(
        command, cwd=folder, env=environment | variables, capture_output=True, encoding="utf-8"
    )
    if finished.returncode:
        typed = " ".join(map(str, command))
        raise SystemExit(f"{finished.stdout}{finished.stderr}\nThis failed: {typed}")
    return finished


def pythons():
    """This Python, those on PATH, and those of pyenv, whose shims run only a selected version."""
    yield Path(sys.executable)
    for folder in os.get_exec_path():
        for path in Path(folder).glob("python*"):
            if re.fullmatch(r"python(3(\.\d+)?)?(\.exe)?", path.name):
                yield path
    if pyenv := shutil.which("pyenv"):
        yield from Path(run(pyenv, "root").stdout.strip()).glob("versions/*/bin/python3")


def newest_python():
    versions = {}
    for python in dict.fromkeys(pythons()):
        try:
            version = run(python, "-c", VERSION_IF_USABLE).stdout
            run(python, ROOT / ".ci/check_python.py")
        except (OSError, SystemExit):
            continue
        versions[python] = tuple(map(int, version.split()))
    return max(versions, key=versions.get, default=Path(sys.executable))


def install_and_use(folder, python, *requirements):
    """Returns what each command wrote to standard error."""
    run(python, "-m", "venv", folder / "env")
    scripts = folder / "env" / ("Scripts" if sys.platform == "win32" else "bin")
    run(scripts / "pip", "install", "--quiet", *requirements)
    # This comes first, because matplotlib may remark on building its list of fonts.
    imports = "import pedtb.report.figures.chart; pedtb.load('kenya')"
    run(scripts / "python", "-c", imports, folder=folder)
    remarks = {}
    for command, expected in COMMANDS.items():
        words = command.split()
        finished = run(scripts / "pedtb", *words, folder=folder, PYTHONWARNINGS=FATAL_WARNINGS)
        assert expected in finished.stdout, command
        remarks[command] = re.sub(TIME_OF_A_COPY, "", finished.stderr)
    for page in ("report.html", "explorer.html", "brief.html"):
        assert "Nigeria" in (folder / page).read_text("utf-8"), page
    for example in (ROOT / "examples").rglob("*.*"):
        copy = folder / "copied" / example.relative_to(ROOT / "examples")
        assert copy.read_bytes() == example.read_bytes(), example
    return remarks


def check_remarks(pinned, newest):
    """A library can also complain through its log, or by printing."""
    for command, said in newest.items():
        if said != pinned[command]:
            raise SystemExit(
                f"With the newest versions, `pedtb {command}` says:\n{said}\n"
                f"With those of constraints.txt, it says:\n{pinned[command]}"
            )


def main(source):
    python = newest_python()
    with tempfile.TemporaryDirectory() as name, ThreadPoolExecutor() as threads:
        folder = Path(name)
        if source == "wheel":
            run(sys.executable, "-m", "build", "--outdir", folder, ROOT)
            (package,) = folder.glob("*.whl")
        else:
            package = f"git+{ROOT.as_uri()}"
        pins = ("--constraint", ROOT / "constraints.txt")
        pinned = threads.submit(install_and_use, folder / "pinned", sys.executable, *pins, package)
        newest = threads.submit(install_and_use, folder / "newest", python, package)
        check_remarks(pinned.result(), newest.result())
    version = run(python, "--version").stdout.strip()
    print(f"Installed by {source}, pedtb runs outside the checkout, also unpinned on {version}.")


if __name__ == "__main__":
    main(sys.argv[1])
