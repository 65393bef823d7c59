"""What a paper needs: every figure and table of one parameter set, captions and a checklist."""

from collections.abc import Callable
from pathlib import Path

from ode_model.errors import InputError, warn
from ode_model.parameters.loading import Source
from ode_model.report.figures.chart import SUFFIXES
from ode_model.report.manuscript import tables
from ode_model.report.manuscript.charts import SOME_SETS_ONLY, charts
from ode_model.report.tables.sensitivity import pair_notes
from ode_model.studies.appraisal.appraisal import appraise
from ode_model.studies.sensitivity.measures import pair_attributes


def write_figures(
    parameters: Source = None,
    out: str | Path = "figures",
    *,
    format: str = "png",
    wtp: float | None = None,
    draws: int | None = None,
    seed: int | None = None,
    notify: Callable[[str], None] | None = None,
) -> list[Path]:
    """Write the figures, tables, captions and CHEERS checklist for a paper on a file's question.

    Args:
        parameters: A file, a bundled set or loaded parameters. Its `focus` is the question.
        out: The folder. Files there from an earlier run are replaced.
        format: Of the figures: `png`, `pdf`, `svg` or `tiff`. Each has its data beside it as CSV.
            Tables are always written as CSV, Markdown and HTML.
        wtp: What averting a DALY is worth, in US$. By default, the threshold that the advice
            follows: the file's `plan.threshold`, or GDP per capita, or the health budget's.
        draws: The size of the PSA. By default it is the sample on which `ladder` advises.
        seed: The same seed gives the same numbers. By default, 1.
        notify: Is told what was compared, and why. The captions say so too.

    Returns:
        The files written.
    """
    out, suffix = Path(out), f".{format.lower()}"
    if suffix not in SUFFIXES:
        known = ", ".join(each[1:] for each in SUFFIXES)
        raise InputError(f"format: '{format}' is not a format for figures. Choose from: {known}.")
    if out.is_file():
        raise InputError(f"{out} is a file. Give --out a folder.")
    found = appraise(parameters, wtp, draws, seed, only_listed=True)
    # Everything is worked out before anything is written, so a folder never mixes two runs.
    drawn, axes = charts(found)
    about = {
        **pair_attributes(*found.pair),
        "chosen_by": found.pair_chosen_by,
        "wtp": found.judged_at,
    }
    choices = [*pair_notes(about), *axes]
    written = tables.every_table(found) | {"captions": tables.captions(found, drawn, choices)}
    paths = []
    for name, chart in drawn.items():
        chart.save(path := out / f"{name}{suffix}")
        paths += [path, path.with_suffix(".csv")]
    for name, table in written.items():
        paths += table.save(out / name)
    others = {*SOME_SETS_ONLY, "table_ladder"} - {*drawn, *written}
    if stale := sorted(name for name in others if (out / f"{name}.csv").exists()):
        warn(f"{out} also holds {', '.join(stale)}, from another run. Do not use them with these.")
    if notify and choices:
        notify("\n".join(choices))
    return paths
