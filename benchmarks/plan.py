"""A plan against the report, and with regions against without: whole commands, and their memory.

Usage: plan.py [COUNTRY] [REPEATS]. Each plan writes its workbook and its brief. It needs Unix.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from timing import print_table, seconds, write_regions

PEAK_UNIT = 1 if sys.platform == "darwin" else 1024
country = sys.argv[1] if len(sys.argv) > 1 else "nigeria"
repeats = int(sys.argv[2]) if len(sys.argv) > 2 else 3


def measured(*arguments):
    """A command's seconds, and its peak memory in bytes."""
    peaks = []

    def run():
        command = [sys.executable, "-m", "ode_model", *arguments]
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        if status:
            sys.exit(f"The command failed: {command}")
        peaks.append(usage.ru_maxrss * PEAK_UNIT)

    return seconds(run, repeats), max(peaks)


with tempfile.TemporaryDirectory() as name:
    folder = Path(name)
    plan = [
        "plan",
        country,
        "--out",
        folder / "plan.xlsx",
        "--out",
        folder / "plan.html",
        "--force",
    ]
    found = {
        "Report": measured("report", country, "--out", folder / "report.html"),
        "National plan": measured(*plan),
    }
    for count in (40, 800):
        table = write_regions(country, count, folder / "regions.csv")
        found[f"{count} regions"] = measured(*plan, "--regions", table)
print_table(
    f"A plan for {country}, best of {repeats}",
    ["", "Seconds", "× the report", "× the national plan", "Peak memory, MB"],
    [
        [
            what,
            f"{time:.1f}",
            *(f"{time / found[other][0]:.2f}" for other in ("Report", "National plan")),
            f"{peak / 1e6:,.0f}",
        ]
        for what, (time, peak) in found.items()
    ],
)
